package loopdesk.core.db;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import loopdesk.core.base.InputException;
import loopdesk.core.base.Internal;
import loopdesk.core.base.Numbers;
import loopdesk.core.base.Spelling;
import loopdesk.core.base.Texts;

/** The interface of a block: its variables, their layout and the rules between them. Immutable. */
public final class BlockType {
  private static final Texts TEXT = Texts.of("db");

  private final Declaration declared;
  private final int size;
  private final List<Variable> variables;
  private final Map<String, Variable> byName = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

  private final Description description;
  private final Map<Role, Variable> roles = new EnumMap<>(Role.class);

  BlockType(Declaration declared, int size) {
    this.declared = declared;
    this.size = size;
    variables = List.copyOf(declared.variables);
    variables.forEach(variable -> byName.putIfAbsent(variable.name(), variable));
    description = declared.description.apply(this);
    roles.putAll(description.roles());
    roles.putAll(declared.roles);
  }

  public String name() {
    return declared.name;
  }

  /** What the block is, in a few words of the current language. */
  public String title() {
    return Texts.of(declared.textArea).get("type." + name());
  }

  /** The usual FB number, or 0 for a block that only the simulator has. */
  public int number() {
    return declared.number;
  }

  /** Whether some CPUs have it built in, as the SFB of the same number. */
  public boolean hasSystemBlock() {
    return declared.systemBlock;
  }

  /** Bytes of the declared variables. */
  public int size() {
    return size;
  }

  /** Whether a real instance may have more bytes than {@link #size}. */
  public boolean isPartial() {
    return declared.partial;
  }

  /** All variables by address, with the members of parts as {@code part.NAME}. */
  public List<Variable> variables() {
    return variables;
  }

  public List<Part> parts() {
    return List.copyOf(declared.parts);
  }

  /** The parts that are instances of their own in a CPU: those of a type without addresses. */
  @Internal
  public List<Part> partsApart() {
    return hasAddresses() ? List.of() : parts();
  }

  /** The keys of the boxes on the parameter page, in order. */
  public List<String> groups() {
    return Stream.of(declared.groups.stream(), variables.stream().map(Variable::group))
        .flatMap(Function.identity())
        .filter(group -> !group.isEmpty())
        .distinct()
        .toList();
  }

  /** The cross-checks, those of its parts included. */
  public List<Bound> bounds() {
    List<Bound> all = new ArrayList<>(declared.bounds);
    declared.parts.forEach(
        part -> part.type().bounds().forEach(bound -> all.add(bound.within(part))));
    return all;
  }

  List<Check> checks() {
    return declared.checks;
  }

  public Optional<Variable> role(Role role) {
    return Optional.ofNullable(roles.get(role));
  }

  @Internal
  public Description description() {
    return description;
  }

  /** Its modes; a block that has none is always in automatic. */
  @Internal
  public Operation operation() {
    return description.operation();
  }

  @Internal
  public Optional<Variable> serving(Purpose purpose) {
    return Optional.ofNullable(declared.purposes.get(purpose));
  }

  /** Empty for a block whose diagram is drawn by hand, or that has none. */
  @Internal
  public Optional<SignalPath> signalPath() {
    return declared.path.apply(this);
  }

  /** False where the offsets are only our own, and say nothing about a CPU. */
  @Internal
  public boolean hasAddresses() {
    return declared.addressed;
  }

  /** Why a source that assigns this name cannot be read as this type, if that is so. */
  @Internal
  public Optional<String> refusalOf(String variable) {
    return declared.refusal.apply(variable);
  }

  boolean isFactor(Variable variable) {
    return declared.factors.contains(variable);
  }

  /** Finds a variable, whatever the case of its name. */
  public Optional<Variable> find(String name) {
    return Optional.ofNullable(byName.get(name.strip()));
  }

  /** Like {@link #find}, but refuses an unknown name and suggests the nearest one. */
  public Variable variable(String name) {
    return find(name)
        .orElseThrow(
            () ->
                new InputException(
                    TEXT.get("unknownVariable", name(), Numbers.quote(name))
                        + Spelling.suggestion(name, byName.keySet())));
  }

  /** A new instance with the initial values. */
  public Instance create() {
    Instance instance = Instance.over(this, new byte[size], 0);
    variables.forEach(variable -> instance.set(variable, variable.initial()));
    return instance;
  }

  @Override
  public String toString() {
    return name();
  }
}
