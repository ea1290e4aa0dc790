package loopdesk.core.db;

import java.time.Duration;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import loopdesk.core.base.InputException;
import loopdesk.core.base.Internal;
import loopdesk.core.base.Texts;
import org.jspecify.annotations.Nullable;

/**
 * The bytes of one block instance, seen through its type. Bytes that no variable covers are kept as
 * they are. Mutable and not thread-safe: hand a {@link #copy} to another thread.
 */
public final class Instance {
  private final BlockType type;
  private final byte[] bytes;
  private final int base;
  private final int length;

  private Instance(BlockType type, byte[] bytes, int base, int length) {
    if (base < 0 || length < type.size() || bytes.length - base < length) {
      throw new InputException(
          Texts.of("db").get("tooShort", type, type.size(), Math.max(0, bytes.length - base)));
    }
    this.type = type;
    this.bytes = bytes;
    this.base = base;
    this.length = length;
  }

  /** An instance with its own copy of all these bytes, any beyond the type's size included. */
  public static Instance of(BlockType type, byte[] bytes) {
    return new Instance(type, bytes.clone(), 0, bytes.length);
  }

  /** A view of the instance at an offset in a DB; writes go through to the array. */
  public static Instance over(BlockType type, byte[] db, int offset) {
    return new Instance(type, db, offset, type.size());
  }

  public BlockType type() {
    return type;
  }

  public byte[] toBytes() {
    return Arrays.copyOfRange(bytes, base, base + length);
  }

  public Instance copy() {
    return new Instance(type, toBytes(), 0, length);
  }

  /** A view of a multi-instance; writes go through to this instance. */
  public Instance part(Part part) {
    return over(part.type(), bytes, base + part.offset());
  }

  public double get(Variable variable) {
    return variable.type().read(bytes, base + variable.offset(), variable.bit());
  }

  public double get(String name) {
    return get(type.variable(name));
  }

  /** The values that these variables have now, in their order. */
  @Internal
  public Map<Variable, Double> values(Collection<Variable> variables) {
    Map<Variable, Double> values = new LinkedHashMap<>();
    variables.forEach(variable -> values.put(variable, get(variable)));
    return values;
  }

  /** Stores a value unchecked, as a program would. The user's entries go through {@link Edits}. */
  public void set(Variable variable, double value) {
    variable.type().write(bytes, base + variable.offset(), variable.bit(), value);
  }

  public void set(String name, double value) {
    set(type.variable(name), value);
  }

  /**
   * Puts the outputs and the block's own memory back to their initial values, as a restart does.
   */
  public void resetResults() {
    for (int i = 0; i < type.variables().size(); i++) {
      Variable variable = type.variables().get(i);
      if (!variable.kind().isEditable()) {
        set(variable, variable.initial());
      }
    }
  }

  /** A TIME, or a REAL in s or ms, in seconds. */
  public double seconds(Variable variable) {
    return variable.unit() == Unit.SECONDS ? get(variable) : get(variable) / 1000;
  }

  /** The time between calls that the block has been told, if it has such a variable. */
  public Optional<Duration> cycle() {
    return type.role(Role.CYCLE)
        .map(
            cycle ->
                Duration.ofMillis(Math.round(Math.max(0, Math.min(seconds(cycle), 1e7)) * 1000)));
  }

  /** Whether the loop is in manual; false for a block that has no such mode. */
  public boolean isManual() {
    return mode().isManual();
  }

  @Internal
  public Mode mode() {
    return type.operation().mode(this);
  }

  /** Whether the variable has an effect with the switches as they stand. */
  public boolean applies(Variable variable) {
    return variable.enabledBy().isEmpty()
        || bool(type.variable(variable.enabledBy())) == variable.enabledWhen();
  }

  // The typed accessors below are for the blocks' hot paths. They trust the caller on the type.

  public boolean bool(Variable variable) {
    return Bytes.getBit(bytes, base + variable.offset(), variable.bit());
  }

  public void setBool(Variable variable, boolean value) {
    Bytes.setBit(bytes, base + variable.offset(), variable.bit(), value);
  }

  public float real(Variable variable) {
    return Float.intBitsToFloat(Bytes.getInt(bytes, base + variable.offset()));
  }

  public void setReal(Variable variable, double value) {
    setReal(variable, (float) value);
  }

  public void setReal(Variable variable, float value) {
    Bytes.setInt(bytes, base + variable.offset(), Float.floatToRawIntBits(value));
  }

  /** A TIME in ms, or a DINT. */
  public int millis(Variable variable) {
    return Bytes.getInt(bytes, base + variable.offset());
  }

  public void setMillis(Variable variable, int value) {
    Bytes.setInt(bytes, base + variable.offset(), value);
  }

  /** An INT or a WORD, signed. */
  public int integer(Variable variable) {
    return Bytes.getShort(bytes, base + variable.offset());
  }

  public void setInteger(Variable variable, int value) {
    Bytes.setShort(bytes, base + variable.offset(), value);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Instance that
        && type.equals(that.type)
        && Arrays.equals(
            bytes, base, base + length, that.bytes, that.base, that.base + that.length);
  }

  @Override
  public int hashCode() {
    return 31 * type.hashCode() + Arrays.hashCode(toBytes());
  }

  @Override
  public String toString() {
    return type.variables().stream()
        .map(v -> v + "=" + Literals.plain(v.type(), get(v)))
        .collect(Collectors.joining(", ", type + "[", "]"));
  }
}
