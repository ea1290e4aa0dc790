package loopdesk.core.plc;

import java.util.Optional;
import java.util.Set;
import loopdesk.core.base.InputException;
import loopdesk.core.base.Internal;
import loopdesk.core.base.Texts;
import loopdesk.core.db.Change;
import loopdesk.core.db.Literals;
import loopdesk.core.db.S7Type;
import loopdesk.core.db.Variable;

/**
 * Another address for a variable. The variable is {@code factor · source + offset}, each in its own
 * type's unit: a TIME in ms, a BOOL as 0 or 1. So an inverted bit has factor −1 and offset 1.
 *
 * @param range of the values that may be written, in the variable's unit
 */
@Internal
public record Binding(Address address, double factor, double offset, Optional<Range> range) {
  private static final Texts TEXT = Texts.of("binding");
  private static final Set<S7Type> SOURCES =
      Set.of(
          S7Type.BOOL,
          S7Type.BYTE,
          S7Type.WORD,
          S7Type.ANALOG_WORD,
          S7Type.INT,
          S7Type.DWORD,
          S7Type.DINT,
          S7Type.REAL,
          S7Type.TIME,
          S7Type.S5TIME);

  /** The share by which a program's REAL arithmetic may differ from ours. */
  private static final double ARITHMETIC = 2e-6;

  /** From one value to another, both included. */
  public record Range(double low, double high) {
    public Range {
      if (!(low < high) || !Double.isFinite(high - low)) {
        throw new InputException(TEXT.get("badRange"));
      }
    }

    boolean holds(double value) {
      return value >= low && value <= high;
    }
  }

  public Binding {
    if (factor == 0 || !Double.isFinite(factor) || !Double.isFinite(offset)) {
      throw new InputException(TEXT.get("badScale"));
    }
    if (!SOURCES.contains(address.type())) {
      throw new InputException(TEXT.get("badType", address.type()));
    }
    if (address.type() == S7Type.BOOL
        && (range.isPresent()
            || !((factor == 1 && offset == 0) || (factor == -1 && offset == 1)))) {
      throw new InputException(TEXT.get("bitScale"));
    }
  }

  public Binding(Address address, double factor, double offset) {
    this(address, factor, offset, Optional.empty());
  }

  /** The variable's value for one of the source. */
  public double fromSource(Variable variable, double source) {
    return variable.type().stored(factor * source + offset);
  }

  /** The nearest value that the source can hold, in its own unit. */
  public double toSource(double value) {
    return address.type().stored((value - offset) / factor + 0.0);
  }

  /** What the variable becomes if this value is written to the source. */
  public double stored(Variable variable, double value) {
    return fromSource(variable, toSource(value));
  }

  /** Whether two values of the variable are the same, but for the rounding in a program. */
  public boolean agree(Variable variable, double one, double other) {
    boolean rounded =
        variable.type() != S7Type.REAL
            && variable.type() != S7Type.BOOL
            && (address.type() == S7Type.REAL || factor != Math.rint(factor));
    return Change.same(one, other)
        || Math.abs(one - other)
            <= (rounded ? 1 : 0)
                + (variable.type() == S7Type.REAL || rounded
                    ? ARITHMETIC * (Math.abs(one) + Math.abs(offset))
                    : 0);
  }

  /** Whether the source's type reaches that far. */
  boolean reaches(double value) {
    double source = (value - offset) / factor;
    return source >= address.type().min() - 0.5 && source <= address.type().max() + 0.5;
  }

  /** Inputs cannot be written, and outputs go straight to the plant. */
  public boolean isWritable() {
    return address.area() == Area.DB || address.area() == Area.MEMORY;
  }

  /** The value as the source holds it, for the screen. */
  public String showSource(double value) {
    return Literals.show(address.type(), toSource(value));
  }

  /** The same for the next loop: if it is in {@code from}, then so many bytes on in {@code to}. */
  public Binding moved(int from, int to, int bytes) {
    if (address.area() != Area.DB || address.db() != from) {
      return this;
    }
    long at = (long) address.offset() + bytes;
    if (at < 0 || at + address.type().size() > 0x10000) {
      throw new InputException(TEXT.get("movedOut", address, bytes));
    }
    return new Binding(
        new Address(Area.DB, new Location(to, 0).db(), (int) at, address.bit(), address.type()),
        factor,
        offset,
        range);
  }
}
