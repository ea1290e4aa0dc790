package loopdesk.core.wiring;

import java.util.Optional;
import loopdesk.core.db.S7Type;
import loopdesk.core.wiring.Value.Constant;
import loopdesk.core.wiring.Value.Read;
import loopdesk.core.wiring.Value.Result;
import org.jspecify.annotations.Nullable;

/**
 * A value that comes from one cell and is changed by constants alone.
 *
 * @param reads the type that the first operator takes the cell for; null while there is none
 * @param gives the type of the last operator's result; likewise
 * @param factor NaN if the value is no linear function of the cell, as its reciprocal is
 * @param rounds whether a step drops a fraction
 */
record Conversion(
    Cell cell,
    @Nullable S7Type reads,
    @Nullable S7Type gives,
    double factor,
    double offset,
    boolean rounds) {

  static Optional<Conversion> of(Value value) {
    if (value instanceof Read read) {
      return Optional.of(new Conversion(read.cell(), null, null, 1, 0, false));
    }
    if (!(value instanceof Result result)) {
      return Optional.empty();
    }
    Value right = result.right();
    if (right == null || right instanceof Constant) {
      int bits = right instanceof Constant constant ? constant.bits() : 0;
      return of(result.left()).flatMap(inner -> inner.then(result.operator(), bits, false));
    }
    return result.left() instanceof Constant constant
        ? of(right).flatMap(inner -> inner.then(result.operator(), constant.bits(), true))
        : Optional.empty();
  }

  private Optional<Conversion> then(Operator operator, int bits, boolean constantFirst) {
    S7Type type = operandType(operator);
    double k =
        type == S7Type.REAL ? decimal(bits) : type == S7Type.INT ? (short) bits : (double) bits;
    return Optional.ofNullable(
            switch (operator) {
              case NOT -> step(S7Type.BOOL, S7Type.BOOL, -1, 1, false);
              case ADD_INT, ADD_DINT, ADD_REAL -> step(type, type, 1, k, false);
              case SUBTRACT_INT, SUBTRACT_DINT, SUBTRACT_REAL ->
                  step(type, type, constantFirst ? -1 : 1, constantFirst ? k : -k, false);
              case MULTIPLY_INT, MULTIPLY_DINT, MULTIPLY_REAL -> step(type, type, k, 0, false);
              case DIVIDE_INT, DIVIDE_DINT, DIVIDE_REAL ->
                  step(type, type, constantFirst ? Double.NaN : 1 / k, 0, type != S7Type.REAL);
              case NEGATE_INT, NEGATE_DINT, NEGATE_REAL -> step(type, type, -1, 0, false);
              case INT_TO_DINT -> step(S7Type.INT, S7Type.DINT, 1, 0, false);
              case DINT_TO_REAL -> step(S7Type.DINT, S7Type.REAL, 1, 0, false);
              case ROUND, TRUNCATE -> step(S7Type.REAL, S7Type.DINT, 1, 0, true);
              case LOW_WORD -> step(S7Type.DINT, S7Type.INT, 1, 0, false);
              case SHIFT_LEFT -> constantFirst ? null : step(type, type, Math.pow(2, k), 0, false);
              default -> null;
            })
        .filter(next -> next.factor != 0 && !Double.isInfinite(next.factor));
  }

  /** The number as it was typed: 0.1, and not the nearest float to it. */
  private static double decimal(int bits) {
    return Double.parseDouble(Float.toString(Float.intBitsToFloat(bits)));
  }

  private static S7Type operandType(Operator operator) {
    return switch (operator) {
      case ADD_INT, SUBTRACT_INT, MULTIPLY_INT, DIVIDE_INT, NEGATE_INT -> S7Type.INT;
      case ADD_REAL, SUBTRACT_REAL, MULTIPLY_REAL, DIVIDE_REAL, NEGATE_REAL -> S7Type.REAL;
      default -> S7Type.DINT;
    };
  }

  /** Null if the operator takes the bits for something that they are not. */
  private @Nullable Conversion step(
      S7Type takes, S7Type result, double times, double plus, boolean drops) {
    boolean fits = gives == null ? suits(takes) : (gives == S7Type.REAL) == (takes == S7Type.REAL);
    if (!fits) {
      return null;
    }
    S7Type first = reads != null ? reads : typeAs(takes);
    return new Conversion(
        cell, first, result, factor * times, offset * times + plus + 0.0, rounds || drops);
  }

  private boolean suits(S7Type type) {
    return type == S7Type.REAL ? cell.width() == 32 : cell.width() <= Cell.widthOf(type);
  }

  /** A narrower cell is loaded with zeros in front, so it counts as unsigned. */
  private S7Type typeAs(S7Type type) {
    return cell.width() == Cell.widthOf(type) ? type : cell.rawType();
  }

  /** Whether an input of this type gets the number, and not merely its bits. */
  boolean suitsInput(S7Type input) {
    return gives == null ? suits(input) : (gives == S7Type.REAL) == (input == S7Type.REAL);
  }

  S7Type sourceType(S7Type input) {
    return reads != null ? reads : typeAs(input);
  }

  boolean isCopy(S7Type input) {
    return reads == null && cell.width() == Cell.widthOf(input);
  }
}
