package loopdesk.core.db;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import loopdesk.core.base.Texts;

/** Everything that is wrong with an instance, or worth knowing about it. */
public final class Findings {
  private static final Texts TEXT = Texts.of("db");

  private Findings() {}

  /** All findings, the most serious first. */
  public static List<Finding> of(Instance instance) {
    List<Finding> findings = new ArrayList<>(invalidValues(instance));
    inspect(instance, "", findings);
    findings.sort(Comparator.comparing(Finding::severity));
    return List.copyOf(findings);
  }

  /** Only the values that are out of range or fail a cross-check. */
  public static List<Finding> invalidValues(Instance instance) {
    List<Finding> findings = new ArrayList<>();
    for (Variable variable : instance.type().variables()) {
      double value = instance.get(variable);
      if (variable.kind().isEditable() || !Double.isFinite(value)) {
        outOfRange(variable, value)
            .ifPresent(reason -> findings.add(Finding.error(variable, reason)));
      }
    }
    for (Bound bound : instance.type().bounds()) {
      if (instance.applies(bound.variable()) && !bound.holds(instance)) {
        findings.add(Finding.error(bound.variable(), bound.message(instance)));
      }
    }
    return findings;
  }

  private static void inspect(Instance instance, String prefix, List<Finding> findings) {
    for (Check check : instance.type().checks()) {
      check.inspect(
          instance,
          found ->
              findings.add(
                  new Finding(found.severity(), prefix + found.variable(), found.message())));
    }
    instance
        .type()
        .parts()
        .forEach(part -> inspect(instance.part(part), prefix + part.name() + ".", findings));
  }

  static Optional<String> outOfRange(Variable variable, double value) {
    if (!Double.isFinite(value)) {
      return Optional.of(TEXT.get("notFinite", variable, Double.toString(value)));
    }
    if (value >= variable.min() && value <= variable.max()) {
      return Optional.empty();
    }
    boolean low = value < variable.min();
    S7Type type = variable.type();
    return Optional.of(
        TEXT.get(
            low ? "belowMin" : "aboveMax",
            variable,
            Literals.show(type, value),
            Literals.show(type, low ? variable.min() : variable.max())));
  }
}
