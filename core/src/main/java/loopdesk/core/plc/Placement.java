package loopdesk.core.plc;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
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
 * A type without addresses has no instance in a CPU, and is made of its bindings, and of the {@link
 * Piece}s that they place.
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
    List<Piece> pieces = Piece.all(type, location, bindings);
    for (Variable variable : bindings.isEmpty() ? List.<Variable>of() : type.variables()) {
      Binding binding = bindings.get(variable);
      if (binding == null) {
        continue;
      }
      Address at = binding.address();
      if ((variable.type() == S7Type.BOOL) != (at.type() == S7Type.BOOL)) {
        throw new InputException(TEXT.get("bitOrNot", variable, at));
      }
      if (!isBindable(type, variable)) {
        throw new InputException(TEXT.get("notBindable", variable));
      }
      if (variable.kind().isEditable()
          && pieces.stream().anyMatch(piece -> piece.overlaps(at.span()))) {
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
    return variable.kind().isSetting()
        || !isInInstance(type, variable)
        || Piece.anchors(type).contains(variable);
  }

  /** Whether an instance in the CPU holds it, so that its binding can only be a source. */
  private static boolean isInInstance(BlockType type, Variable variable) {
    return type.hasAddresses()
        || type.partsApart().stream()
            .anyMatch(part -> variable.name().startsWith(part.name() + "."));
  }

  static boolean overlap(Span one, Span other) {
    return one.area() == other.area()
        && one.db() == other.db()
        && one.offset() < other.end()
        && other.offset() < one.end();
  }

  public BlockType type() {
    return described.type();
  }

  /** The instances that hold its values; none for a loop that is made of bindings alone. */
  public List<Piece> pieces() {
    return Piece.all(type(), location, bindings);
  }

  /** The one that holds this variable. */
  public Optional<Piece> piece(Variable variable) {
    return pieces().stream().filter(piece -> piece.holds(variable)).findFirst();
  }

  /** The bindings that are read and written: all but those that place a piece. */
  private Map<Variable, Binding> cells() {
    if (type().partsApart().isEmpty()) {
      return bindings;
    }
    Map<Variable, Binding> cells = new LinkedHashMap<>(bindings);
    Piece.anchors(type()).forEach(cells::remove);
    return cells;
  }

  /** Whether all of it is one instance, at its location. */
  public boolean hasInstance() {
    return type().hasAddresses() || bindings.isEmpty();
  }

  /**
   * @throws InputException if a type without addresses lacks a binding that every loop needs
   */
  public void requireComplete() {
    List<String> missing =
        Stream.concat(
                Stream.of(Role.SETPOINT, Role.PROCESS_VALUE, Role.OUTPUT)
                    .flatMap(role -> type().role(role).stream()),
                Piece.anchors(type()).stream())
            .distinct()
            .filter(variable -> !bindings.containsKey(variable))
            .map(Variable::name)
            .toList();
    if (!type().hasAddresses() && !missing.isEmpty()) {
      throw new InputException(TEXT.get("incomplete", type(), String.join(", ", missing)));
    }
  }

  public Optional<Binding> binding(Variable variable) {
    return Optional.ofNullable(cells().get(variable));
  }

  /** Without the sources that an instance is fed from: for those who only look. */
  public Placement inForce() {
    return keeping(variable -> !variable.kind().isSetting() || !isInInstance(type(), variable));
  }

  /** With this one of its bindings, and those that place its pieces. */
  public Placement only(Variable bound) {
    return keeping(variable -> variable.equals(bound) || binding(variable).isEmpty());
  }

  private Placement keeping(Predicate<Variable> wanted) {
    Map<Variable, Binding> kept = new LinkedHashMap<>(bindings);
    return kept.keySet().removeIf(wanted.negate())
        ? new Placement(described, location, kept)
        : this;
  }

  /** Where the value in force is; empty for one that only describes the loop. */
  public Optional<Address> home(Variable variable) {
    return piece(variable)
        .map(piece -> piece.address(variable))
        .or(() -> binding(variable).map(Binding::address));
  }

  /** The DBs that hold any of it. */
  public List<Integer> dbs() {
    return spans().stream()
        .filter(span -> span.area() == Area.DB)
        .map(Span::db)
        .distinct()
        .toList();
  }

  /** What to read. Instances come first, so that they are never newer than their sources. */
  public List<Span> spans() {
    List<Span> spans = new ArrayList<>();
    pieces().forEach(piece -> spans.add(piece.span()));
    cells().values().forEach(binding -> spans.add(binding.address().span()));
    return spans;
  }

  /** From the readings of {@link #spans}. Throws a {@link PlcException} if one is bad. */
  public Sight decode(List<Reading> readings) {
    Iterator<Reading> next = readings.iterator();
    byte[] bytes = Arrays.copyOf(described.toBytes(), type().size());
    for (Piece piece : pieces()) {
      System.arraycopy(next.next().orThrow(), 0, bytes, piece.start(), piece.type().size());
    }
    Instance inBlock = Instance.of(type(), bytes);
    Instance atSource = bindings.isEmpty() ? inBlock : inBlock.copy();
    cells()
        .forEach(
            (variable, binding) -> {
              Address at = binding.address();
              atSource.set(
                  variable,
                  binding.fromSource(variable, at.type().read(next.next().orThrow(), 0, at.bit())));
              if (!isInInstance(type(), variable)) {
                inBlock.set(variable, atSource.get(variable));
              }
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
    Binding binding = cells().get(variable);
    boolean inInstance = piece(variable).isPresent();
    if (binding == null) {
      return inInstance ? Optional.empty() : Optional.of(TEXT.get("unbound", variable));
    }
    if (!binding.isWritable()) {
      return Optional.of(TEXT.get("area", variable, binding.address()));
    }
    return inInstance || variable.type() == S7Type.BOOL || binding.range().isPresent()
        ? Optional.empty()
        : Optional.of(TEXT.get("needsRange", variable));
  }

  /** Why this change must not be written. An old value out of range betrays a wrong address. */
  public Optional<String> obstacle(Change change) {
    Variable variable = change.variable();
    Binding binding = cells().get(variable);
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
