package loopdesk.app.help;

import java.util.stream.Collectors;
import java.util.stream.Stream;
import loopdesk.core.base.Texts;
import loopdesk.core.db.BlockType;
import loopdesk.core.db.Literals;
import loopdesk.core.db.Ranges;
import loopdesk.core.db.Variable;

/** The parameter reference of a block, generated from its declaration in the current language. */
final class Reference {
  /** Between a variable's S7 name and its plain name in a heading. */
  static final String AFTER_NAME = " – ";

  private static final Texts TEXT = Texts.of("help");

  private Reference() {}

  static String markdown(BlockType type) {
    StringBuilder page =
        new StringBuilder("# " + escaped(type + AFTER_NAME + type.title()) + "\n\n");
    page.append(TEXT.get("reference.size", type.size()));
    if (type.number() > 0) {
      page.append(' ')
          .append(
              TEXT.get(
                  "reference.number",
                  "FB" + type.number() + (type.hasSystemBlock() ? ", SFB" + type.number() : "")));
    }
    for (Variable variable : type.variables()) {
      if (variable.kind().isEditable() || !variable.help().isEmpty()) {
        page.append("\n\n### ")
            .append(escaped(variable + AFTER_NAME + variable.label()))
            .append("\n\n")
            .append(escaped(variable.help()))
            .append("\n\n*")
            .append(escaped(facts(type, variable)))
            .append('*');
      }
    }
    return page.toString();
  }

  private static String facts(BlockType type, Variable variable) {
    String range = Ranges.describe(type, variable);
    return Stream.of(
            variable.type().s7Name(),
            variable.section() + " " + variable.address(),
            variable.unit().symbol("PV"),
            TEXT.get("reference.initial", Literals.show(variable.type(), variable.initial())),
            range.isEmpty() ? "" : Texts.of("parameters").get("range", range),
            variable.enabledBy().isEmpty()
                ? ""
                : TEXT.get(
                    variable.enabledWhen() ? "reference.when" : "reference.unless",
                    variable.enabledBy()))
        .filter(fact -> !fact.isEmpty())
        .collect(Collectors.joining("  ·  "));
  }

  private static String escaped(String text) {
    return text.replaceAll("\\p{Punct}", "\\\\$0");
  }
}
