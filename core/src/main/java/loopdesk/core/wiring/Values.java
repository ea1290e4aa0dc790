package loopdesk.core.wiring;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import loopdesk.core.wiring.Value.Choice;
import loopdesk.core.wiring.Value.Constant;
import loopdesk.core.wiring.Value.Opaque;
import loopdesk.core.wiring.Value.Read;
import loopdesk.core.wiring.Value.Result;
import org.jspecify.annotations.Nullable;

/** Builds values, working out what is constant. None grows beyond {@link #LARGEST}. */
final class Values {
  static final int LARGEST = 200;
  private static final int LARGEST_RESULT = 48;

  private Values() {}

  static Value not(Value bit) {
    return bit instanceof Result result && result.operator() == Operator.NOT
        ? result.left()
        : apply(Operator.NOT, bit, null);
  }

  static Value apply(Operator operator, Value left, @Nullable Value right) {
    if (left.plain() instanceof Constant a) {
      if (right == null) {
        return new Constant(operator.apply(a.bits(), 0), a.block());
      }
      if (right.plain() instanceof Constant b) {
        return operator.isDefinedFor(b.bits())
            ? new Constant(operator.apply(a.bits(), b.bits()), a.block())
            : Opaque.lost();
      }
    }
    boolean logic = operator == Operator.AND || operator == Operator.OR || operator == Operator.XOR;
    if (logic && right != null) {
      if (left.plain() instanceof Constant constant) {
        return withBit(operator, right, constant);
      }
      if (right.plain() instanceof Constant constant) {
        return withBit(operator, left, constant);
      }
    }
    int size = 1 + left.size() + (right == null ? 0 : right.size());
    Result result = new Result(operator, left, right, size);
    if (size <= LARGEST_RESULT) {
      return result;
    }
    return summary(result, isLost(result) ? Opaque.lost() : Opaque.computed());
  }

  private static Value withBit(Operator operator, Value value, Constant bit) {
    if (operator == Operator.XOR) {
      return bit.bits() == 0 ? value : not(value);
    }
    return (bit.bits() == 0) == (operator == Operator.AND) ? bit : value;
  }

  /** What a transfer of this width stores. */
  static Value cut(Value value, int width) {
    return width >= 32 || widthOf(value) <= width
        ? value
        : apply(width == 8 ? Operator.LOW_BYTE : Operator.LOW_WORD, value, null);
  }

  private static int widthOf(Value value) {
    if (value instanceof Result result) {
      return result.operator() == Operator.LOW_WORD ? 16 : 32;
    }
    return value instanceof Read read ? read.cell().width() : 32;
  }

  /** One of these, which must not be empty. */
  static Value oneOf(List<Value> values) {
    if (values.size() == 1) {
      return values.get(0);
    }
    List<Value> options = new ArrayList<>();
    int size = 1;
    for (Value value : values) {
      for (Value option : value instanceof Choice choice ? choice.options : List.of(value)) {
        if (!options.contains(option)) {
          options.add(option);
          size += option.size();
        }
      }
      if (size > LARGEST) {
        return summary(new Choice(values), Opaque.computed());
      }
    }
    return options.size() == 1 ? options.get(0) : new Choice(options);
  }

  /** Every value that it may turn out to be. */
  static Stream<Value> options(Value value) {
    return value.plain() instanceof Choice choice
        ? choice.options.stream().flatMap(Values::options)
        : Stream.of(value.plain());
  }

  /** The constants, cells and opaque values that it is made from. */
  static Stream<Value> leaves(Value value) {
    return options(value)
        .flatMap(
            option ->
                option instanceof Result result
                    ? Stream.concat(Stream.of(result.left()), Stream.ofNullable(result.right()))
                        .flatMap(Values::leaves)
                    : Stream.of(option));
  }

  /** Whether it rests on nothing that is known to vary. */
  static boolean isLost(Value value) {
    return leaves(value)
        .allMatch(
            leaf ->
                leaf instanceof Constant
                    || (leaf instanceof Opaque opaque && opaque.cause == Opaque.Cause.LOST));
  }

  /** An unread block that it has passed through. */
  static Optional<BlockId> hiddenBy(Value value) {
    return leaves(value)
        .flatMap(leaf -> Stream.ofNullable(leaf instanceof Opaque opaque ? opaque.block : null))
        .findFirst();
  }

  /** Drops the detail, but never the fact that an unread block had a part in it. */
  static Value summary(Value value, Opaque otherwise) {
    return hiddenBy(value).map(Opaque::from).orElse(otherwise);
  }
}
