package loopdesk.core.plc;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import loopdesk.core.base.InputException;
import loopdesk.core.base.Internal;
import loopdesk.core.base.Texts;
import loopdesk.core.db.BlockType;
import loopdesk.core.db.Change;
import loopdesk.core.db.Instance;
import loopdesk.core.db.Literals;
import loopdesk.core.db.Role;
import loopdesk.core.db.S7Type;
import loopdesk.core.db.Variable;

/**
 * Where a loop's variables are: at their offsets in the instance, unless a binding says otherwise.
 * A type without addresses has no instance in a CPU, and is made of its bindings alone.
 *
 * @param described the values of what such a loop has not bound; treat it as read-only
 */
@Internal
public record Placement(Instance described, Location location, Map<Variable, Binding> bindings) {
  private static final Texts TEXT = Texts.of("binding");

  /**
   * One reading.
   *
   * @param inBlock the values in force
   * @param atSource the same, with what the sources hold for the bound ones
   */
  public record Sight(Instance inBlock, Instance atSource) {}

  public Placement {
    bindings = checked(described.type(), location, bindings);
  }

  public static Placement of(BlockType type, Location location) {
    return new Placement(type.create(), location, Map.of());
  }

  /**
   * The bindings in the order of their variables.
   *
   * @throws InputException if a loop of this type cannot have them there
   */
  public static Map<Variable, Binding> checked(
      BlockType type, Location location, Map<Variable, Binding> bindings) {
    Map<Variable, Binding> sorted = new LinkedHashMap<>();
    for (Variable variable : bindings.isEmpty() ? List.<Variable>of() : type.variables()) {
      Binding binding = bindings.get(variable);
      if (binding == null) {
        continue;
      }
      Address at = binding.address();
      if ((variable.type() == S7Type.BOOL) != (at.type() == S7Type.BOOL)) {
        throw new InputException(TEXT.get("bitOrNot", variable, at));
      }
      if (type.hasAddresses() && !isBindable(type, variable)) {
        throw new InputException(TEXT.get("notBindable", variable));
      }
      if (type.hasAddresses() && overlap(at.span(), location.span(type))) {
        throw new InputException(TEXT.get("inInstance", variable, at));
      }
      sorted.forEach(
          (other, its) -> {
            // Many controllers show their output, and take the manual value, in one cell.
            boolean oneCell =
                at.equals(its.address())
                    && (showsManualValue(type, variable, other)
                        || showsManualValue(type, other, variable));
            if ((variable.kind().isEditable() || other.kind().isEditable())
                && !oneCell
                && overlap(at.span(), its.address().span())
                && !(at.type() == S7Type.BOOL
                    && its.address().type() == S7Type.BOOL
                    && at.bit() != its.address().bit())) {
              throw new InputException(TEXT.get("shared", other, variable, at));
            }
          });
      sorted.put(variable, binding);
    }
    return Collections.unmodifiableMap(sorted);
  }

  private static boolean showsManualValue(BlockType type, Variable manual, Variable output) {
    return type.operation().isManualValue(manual)
        && type.role(Role.OUTPUT).equals(Optional.of(output));
  }

  /** In an instance, only settings are. A command's bit would stay set at its source. */
  public static boolean isBindable(BlockType type, Variable variable) {
    return !type.hasAddresses() || variable.kind().isSetting();
  }

  private static boolean overlap(Span one, Span other) {
    return one.area() == other.area()
        && one.db() == other.db()
        && one.offset() < other.end()
        && other.offset() < one.end();
  }

  public BlockType type() {
    return described.type();
  }

  /** False for a loop that is made of bindings alone. */
  public boolean hasInstance() {
    return type().hasAddresses() || bindings.isEmpty();
  }

  /**
   * @throws InputException if a type without addresses lacks a binding that every loop needs
   */
  public void requireComplete() {
    List<String> missing =
        Stream.of(Role.SETPOINT, Role.PROCESS_VALUE, Role.OUTPUT)
            .flatMap(role -> type().role(role).stream())
            .filter(variable -> !bindings.containsKey(variable))
            .map(Variable::name)
            .toList();
    if (!type().hasAddresses() && !missing.isEmpty()) {
      throw new InputException(TEXT.get("incomplete", type(), String.join(", ", missing)));
    }
  }

  public Optional<Binding> binding(Variable variable) {
    return Optional.ofNullable(bindings.get(variable));
  }

  /** Without the sources that an instance is fed from: for those who only look. */
  public Placement inForce() {
    return hasInstance() ? new Placement(described, location, Map.of()) : this;
  }

  /** Where the value in force is; empty for one that only describes the loop. */
  public Optional<Address> home(Variable variable) {
    return hasInstance()
        ? Optional.of(location.address(variable))
        : binding(variable).map(Binding::address);
  }

  /** The DBs that hold any of it. */
  public List<Integer> dbs() {
    return spans().stream()
        .filter(span -> span.area() == Area.DB)
        .map(Span::db)
        .distinct()
        .toList();
  }

  /** What to read. The instance comes first, so that it is never newer than its sources. */
  public List<Span> spans() {
    List<Span> spans = new ArrayList<>();
    if (hasInstance()) {
      spans.add(location.span(type()));
    }
    bindings.values().forEach(binding -> spans.add(binding.address().span()));
    return spans;
  }

  /** From the readings of {@link #spans}. Throws a {@link PlcException} if one is bad. */
  public Sight decode(List<Reading> readings) {
    Iterator<Reading> next = readings.iterator();
    Instance inBlock =
        hasInstance() ? Instance.of(type(), next.next().orThrow()) : described.copy();
    Instance atSource = hasInstance() && !bindings.isEmpty() ? inBlock.copy() : inBlock;
    bindings.forEach(
        (variable, binding) -> {
          Address at = binding.address();
          atSource.set(
              variable,
              binding.fromSource(variable, at.type().read(next.next().orThrow(), 0, at.bit())));
        });
    return new Sight(inBlock, atSource);
  }

  /** The values in force as one reading, from those of {@link #spans}. */
  public Reading gather(List<Reading> readings) {
    return readings.stream()
        .filter(Reading.Bad.class::isInstance)
        .findFirst()
        .orElseGet(
            () ->
                hasInstance()
                    ? readings.get(0)
                    : new Reading.Good(decode(readings).inBlock.toBytes()));
  }

  /** Reads the values in force of several loops in one go, with one reading for each. Blocks. */
  public static List<Reading> readAll(Plc plc, List<Placement> loops) {
    List<Placement> shown = loops.stream().map(Placement::inForce).toList();
    Iterator<Reading> next =
        plc.read(shown.stream().flatMap(loop -> loop.spans().stream()).toList()).iterator();
    List<Reading> gathered = new ArrayList<>();
    for (Placement loop : shown) {
      gathered.add(loop.gather(loop.spans().stream().map(span -> next.next()).toList()));
    }
    return gathered;
  }

  /** What the variable becomes if this value is written. */
  public double stored(Variable variable, double value) {
    double own = variable.type().stored(value);
    return binding(variable).map(binding -> binding.stored(variable, own)).orElse(own);
  }

  /** Whether two values of the variable are the same, but for the rounding in a program. */
  public boolean agree(Variable variable, double one, double other) {
    return binding(variable)
        .map(binding -> binding.agree(variable, one, other))
        .orElseGet(() -> Change.same(one, other));
  }

  /** The values, each rounded to what its source can hold if that is within a tenth of it. */
  public Map<Variable, Double> rounded(Map<Variable, Double> values) {
    Map<Variable, Double> near = new LinkedHashMap<>(values);
    near.replaceAll(
        (variable, value) ->
            binding(variable)
                .filter(binding -> binding.reaches(value))
                .map(binding -> binding.stored(variable, value))
                .filter(held -> Math.abs(held - value) <= Math.abs(value) / 10)
                .orElse(value));
    return near;
  }

  /** Why nothing can be written to the variable, in the user's words. */
  public Optional<String> obstacle(Variable variable) {
    Binding binding = bindings.get(variable);
    if (binding == null) {
      return hasInstance() ? Optional.empty() : Optional.of(TEXT.get("unbound", variable));
    }
    if (!binding.isWritable()) {
      return Optional.of(TEXT.get("area", variable, binding.address()));
    }
    return hasInstance() || variable.type() == S7Type.BOOL || binding.range().isPresent()
        ? Optional.empty()
        : Optional.of(TEXT.get("needsRange", variable));
  }

  /** Why this change must not be written. An old value out of range betrays a wrong address. */
  public Optional<String> obstacle(Change change) {
    Variable variable = change.variable();
    Binding binding = bindings.get(variable);
    if (binding == null || obstacle(variable).isPresent()) {
      return obstacle(variable);
    }
    S7Type type = variable.type();
    if (!binding.reaches(change.to())) {
      return Optional.of(
          TEXT.get(
              "tooLarge",
              variable,
              Literals.show(type, change.to()),
              Addresses.format(binding.address())));
    }
    return binding
        .range()
        .filter(range -> !range.holds(change.to()) || !range.holds(change.from()))
        .map(
            range ->
                TEXT.get(
                    range.holds(change.to()) ? "oldOutside" : "outside",
                    variable,
                    Literals.show(type, range.holds(change.to()) ? change.from() : change.to()),
                    Literals.show(type, range.low()),
                    Literals.show(type, range.high()),
                    binding.address()));
  }
}
