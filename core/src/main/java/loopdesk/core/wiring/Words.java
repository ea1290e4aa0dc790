package loopdesk.core.wiring;

import java.nio.ByteBuffer;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import loopdesk.core.base.Numbers;
import loopdesk.core.base.Texts;
import loopdesk.core.db.Literals;
import loopdesk.core.db.S7Type;
import loopdesk.core.wiring.Value.Constant;
import loopdesk.core.wiring.Value.Opaque;
import loopdesk.core.wiring.Value.Read;

/** Puts values into the user's words. */
final class Words {
  private static final Texts TEXT = Texts.of("wiring");
  private static final int MOST_LISTED = 6;

  private final Program program;

  Words(Program program) {
    this.program = program;
  }

  static String untraced() {
    return TEXT.get("unknown.untraced");
  }

  static String list(Collection<?> items) {
    return join(items, TEXT.get("list.comma"));
  }

  static String join(Collection<?> items, String separator) {
    List<String> texts = items.stream().map(Object::toString).distinct().toList();
    return texts.stream()
        .limit(MOST_LISTED)
        .collect(
            Collectors.joining(separator, "", texts.size() > MOST_LISTED ? separator + "…" : ""));
  }

  String symbol(Cell cell) {
    return cell.address(cell.rawType()).map(program.symbols()).orElse("");
  }

  /** Its address, and its symbol if it has one. */
  String name(Cell cell) {
    String symbol = symbol(cell);
    return symbol.isEmpty() ? cell.toString() : cell + " (" + symbol + ")";
  }

  static double number(Constant constant, S7Type type) {
    byte[] bytes = ByteBuffer.allocate(4).putInt(constant.bits()).array();
    return type.read(bytes, 4 - type.size(), 0);
  }

  /** One of the things that a cell of this type can get, as a short phrase. */
  String option(Value value, S7Type type) {
    if (value instanceof Constant constant) {
      return Literals.show(type, number(constant, type));
    }
    Optional<Conversion> conversion = Conversion.of(value);
    if (conversion.isPresent()) {
      return (name(conversion.get().cell()) + " " + change(conversion.get())).strip();
    }
    return Values.hiddenBy(value)
        .map(block -> TEXT.get("option.hidden", block))
        .orElseGet(() -> TEXT.get(Values.isLost(value) ? "option.lost" : "option.computed"));
  }

  static String formula(Conversion conversion) {
    return change(conversion).isEmpty() ? TEXT.get("formula.same") : change(conversion);
  }

  /** Such as {@code × 0.1 + 5}; empty if the number stays the same. */
  private static String change(Conversion conversion) {
    if (Double.isNaN(conversion.factor())) {
      return TEXT.get("formula.reciprocal");
    }
    if (conversion.cell().width() == 1) {
      return conversion.factor() < 0 ? TEXT.get("formula.not") : "";
    }
    double offset = conversion.offset();
    return ((conversion.factor() == 1 ? "" : " × " + Numbers.show(conversion.factor()))
            + (offset == 0 ? "" : (offset > 0 ? " + " : " - ") + Numbers.show(Math.abs(offset))))
        .strip();
  }

  String computed(Value value) {
    List<String> cells =
        Values.leaves(value)
            .filter(Read.class::isInstance)
            .map(leaf -> name(((Read) leaf).cell()))
            .toList();
    if (cells.isEmpty()) {
      return TEXT.get("computed");
    }
    boolean more = Values.leaves(value).anyMatch(Opaque.class::isInstance);
    return TEXT.get(more ? "computed.fromMore" : "computed.from", list(cells));
  }
}
