package loopdesk.core.step7;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import loopdesk.core.base.Texts;
import loopdesk.core.block.BlockDefinition;
import loopdesk.core.catalog.Catalog;
import loopdesk.core.db.BlockType;
import loopdesk.core.db.Kind;
import loopdesk.core.db.Section;
import loopdesk.core.db.Variable;
import loopdesk.core.step7.StlBlock.Assignment;
import loopdesk.core.step7.StlDeclarations.Declared;
import org.jspecify.annotations.Nullable;

/**
 * Finds the controllers in one DB of a source: by the FB's declaration where the source has it,
 * else by names.
 */
final class StlSearch implements StlLayout.Visitor {
  /** Fewer names than this could be those of several types. */
  private static final int TELLING_NAMES = 12;

  /** The size of SFB 3, 4 and 5, the timers that often stand beside a controller. */
  private static final int TIMER_BYTES = 22;

  /**
   * A controller in the DB.
   *
   * @param offset or {@link StlLayout#UNKNOWN}
   * @param initial the values that its FB's declaration gives
   */
  record Hit(
      String path,
      BlockType type,
      String block,
      Found.Certainty certainty,
      int offset,
      Map<Variable, String> initial,
      List<Assignment> assignments) {}

  private final StlDeclarations source;
  private final StlBlock db;
  private final OtherControllers others;
  private final Consumer<String> notes;
  private final Map<String, List<Assignment>> byPrefix = new LinkedHashMap<>();
  private final List<Hit> hits = new ArrayList<>();

  StlSearch(StlDeclarations source, StlBlock db, OtherControllers others, Consumer<String> notes) {
    this.source = source;
    this.db = db;
    this.others = others;
    this.notes = notes;
    for (Assignment assignment : db.assignments()) {
      String name = upper(assignment.name());
      for (int dot = name.indexOf('.'); dot > 0; dot = name.indexOf('.', dot + 1)) {
        byPrefix
            .computeIfAbsent(name.substring(0, dot + 1), prefix -> new ArrayList<>())
            .add(assignment);
      }
    }
  }

  /** {@code hint} is the type of a DB whose block and variables do not tell. */
  List<Hit> run(@Nullable BlockType hint) {
    int offset = db.optimised() ? StlLayout.UNKNOWN : db.offset();
    Declared own = source.find(db.block()).orElse(null);
    if (own == null) {
      undeclared("", db.block(), offset, hint);
    } else if (own.block()
        && !declared("", db.block(), own, own.optimised() ? StlLayout.UNKNOWN : offset)) {
      StlLayout.walk(source, own, db.optimised(), this);
      if (hits.isEmpty() && OtherControllers.suggestOne(StlLayout.leaves(source, own).keySet())) {
        unsupported("", db.block());
      }
    }
    return hits;
  }

  @Override
  public boolean declared(String path, String block, Declared declared, int offset) {
    Map<String, StlLayout.Leaf> leaves = StlLayout.leaves(source, declared);
    for (BlockType type : Catalog.types(BlockDefinition.Family.PLC)) {
      Map<Variable, String> initial = new HashMap<>();
      boolean parameters = type.hasAddresses() && type.parts().isEmpty();
      for (Variable variable : type.variables()) {
        StlLayout.Leaf leaf = leaves.get(variable.name().toUpperCase(Locale.ROOT));
        if (leaf != null
            && leaf.bit() == 8L * variable.offset() + variable.bit()
            && (leaf.bits() + 7) / 8 == variable.type().size()) {
          initial.put(variable, leaf.initial());
        } else if (variable.section() != Section.STAT || variable.kind() != Kind.STATE) {
          parameters = false;
          break;
        }
      }
      if (parameters) {
        boolean whole =
            initial.size() == type.variables().size()
                && (type.isPartial() || initial.size() == leaves.size());
        int from = prefix(path).length();
        hits.add(
            new Hit(
                path,
                type,
                block,
                whole ? Found.Certainty.CERTAIN : Found.Certainty.SIMILAR,
                offset,
                initial,
                within(path).stream()
                    .filter(
                        each ->
                            type.find(each.name().substring(from))
                                .filter(initial::containsKey)
                                .isPresent())
                    .toList()));
        return true;
      }
    }
    return false;
  }

  @Override
  public int foreign(String path, StlDeclarations.Member member, String block, int offset) {
    if (block.matches("(?i)SFB\\s*[345]")) {
      return TIMER_BYTES;
    }
    Optional<Hit> hit = undeclared(path, block, offset, null);
    if (hit.isPresent() && !member.initial().isEmpty()) {
      notes.accept(Texts.of("step7").get("stl.startValues", path));
    }
    // A number with no name to bear it out is too little to hang later addresses on.
    return hit.filter(
            one ->
                one.type.hasAddresses()
                    && !one.type.isPartial()
                    && !(one.certainty == Found.Certainty.NUMBER && one.assignments.isEmpty()))
        .map(one -> one.type.size())
        .orElse(StlLayout.UNKNOWN);
  }

  private Optional<Hit> undeclared(
      String path, String block, int offset, @Nullable BlockType hint) {
    String prefix = prefix(path);
    List<Assignment> assignments = within(path);
    Optional<BlockType> named =
        Catalog.find(block.replace("\"", ""))
            .filter(
                type -> path.isEmpty() || Catalog.of(type).family() == BlockDefinition.Family.PLC);
    Optional<Hit> hit =
        Stream.concat(named.stream(), Stream.ofNullable(hint))
            // A technology object's source lists its undocumented variables among the others.
            .filter(
                type ->
                    knows(type, prefix, assignments)
                        || (!type.hasAddresses() && named.equals(Optional.of(type))))
            .findFirst()
            .or(() -> byNames(prefix, assignments).filter(BlockType::hasAddresses))
            .or(() -> named.filter(type -> hasFewStrays(type, prefix, assignments)))
            .map(
                type ->
                    new Hit(
                        path,
                        type,
                        block,
                        block.matches("(?i)FB\\s*\\d+")
                                && assignments.size() < TELLING_NAMES
                                && !type.equals(hint)
                            ? Found.Certainty.NUMBER
                            : Found.Certainty.CERTAIN,
                        offset,
                        Map.of(),
                        assignments));
    hit.ifPresentOrElse(hits::add, () -> lookInside(path, block));
    return hit;
  }

  /** A few stray names are mistakes to report. Many mean another block under the same number. */
  private static boolean hasFewStrays(BlockType type, String prefix, List<Assignment> assignments) {
    return 5
            * assignments.stream()
                .filter(each -> type.find(each.name().substring(prefix.length())).isEmpty())
                .count()
        <= Math.max(prefix.isEmpty() ? 5 : 0, assignments.size());
  }

  private void lookInside(String path, String block) {
    int before = hits.size();
    String outer = upper(prefix(path));
    byPrefix.forEach(
        (key, members) -> {
          if (key.startsWith(outer) && !key.equals(outer)) {
            String prefix = members.get(0).name().substring(0, key.length());
            byNames(prefix, members)
                .filter(type -> type.parts().isEmpty())
                .ifPresent(
                    type ->
                        hits.add(
                            new Hit(
                                prefix.substring(0, prefix.length() - 1),
                                type,
                                "",
                                Found.Certainty.CERTAIN,
                                StlLayout.UNKNOWN,
                                Map.of(),
                                members)));
          }
        });
    if (hits.size() == before
        && (OtherControllers.isKnown(block.replace("\"", ""))
            || OtherControllers.suggestOne(
                within(path).stream()
                    .map(each -> each.name().substring(outer.length()))
                    .toList()))) {
      unsupported(path, block);
    }
  }

  private void unsupported(String path, String block) {
    others.add(
        block.replace("\"", ""),
        (db.symbol().isEmpty() ? "DB" + db.number() : db.symbol())
            + (path.isEmpty() ? "" : "." + path));
  }

  /** Letter for letter, so that the length stays. */
  private static String upper(String name) {
    return name.chars()
        .map(Character::toUpperCase)
        .collect(StringBuilder::new, StringBuilder::appendCodePoint, StringBuilder::append)
        .toString();
  }

  static String prefix(String path) {
    return path.isEmpty() ? "" : path + ".";
  }

  private List<Assignment> within(String path) {
    return path.isEmpty()
        ? db.assignments()
        : byPrefix.getOrDefault(upper(prefix(path)), List.of());
  }

  private static Optional<BlockType> byNames(String prefix, List<Assignment> assignments) {
    return Catalog.types(BlockDefinition.Family.PLC).stream()
        .filter(
            type ->
                type.hasAddresses()
                    ? assignments.size() >= TELLING_NAMES && knows(type, prefix, assignments)
                    : hasNestedName(type, prefix, assignments))
        .min(Comparator.comparingInt(BlockType::size));
  }

  /**
   * One name from a structure within a structure is telling enough, unless another betrays a
   * relative.
   */
  private static boolean hasNestedName(
      BlockType type, String prefix, List<Assignment> assignments) {
    List<String> names =
        assignments.stream().map(each -> each.name().substring(prefix.length())).toList();
    return names.stream()
            .anyMatch(name -> name.matches(".*\\..*\\..*") && type.find(name).isPresent())
        && names.stream().allMatch(name -> type.refusalOf(name).isEmpty());
  }

  /** A real instance of a type with unpublished statics has further names after the known ones. */
  private static boolean knows(BlockType type, String prefix, List<Assignment> assignments) {
    return assignments.stream()
        .limit(type.isPartial() ? type.variables().size() : Long.MAX_VALUE)
        .allMatch(each -> type.find(each.name().substring(prefix.length())).isPresent());
  }
}
