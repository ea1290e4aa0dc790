package loopdesk.core.db;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import loopdesk.core.base.Internal;
import org.jspecify.annotations.Nullable;

/**
 * Declares a block's interface in order, as its STL source would; addresses follow from the S7
 * packing rules. See {@code ContC} for a complete example.
 */
public final class Declaration {
  final String name;
  final String textArea;
  final List<Variable> variables = new ArrayList<>();
  final Map<Role, Variable> roles = new EnumMap<>(Role.class);
  final List<Part> parts = new ArrayList<>();
  final List<Bound> bounds = new ArrayList<>();
  final List<Check> checks = new ArrayList<>();
  final List<String> groups = new ArrayList<>();
  final Set<Variable> factors = new HashSet<>();
  Function<BlockType, Description> description = type -> Operation.byRoles(roles);
  final Map<Purpose, Variable> purposes = new EnumMap<>(Purpose.class);
  Function<BlockType, Optional<SignalPath>> path = type -> Optional.empty();
  Function<String, Optional<String>> refusal = variable -> Optional.empty();
  boolean addressed = true;
  int number;
  boolean systemBlock;
  boolean partial;
  private Section section = Section.IN;
  private int bits;

  /** Starts a type whose texts are in the bundle {@code textArea}. */
  public Declaration(String name, String textArea) {
    this.name = name;
    this.textArea = textArea;
  }

  public Entry bool(String variable, boolean initial) {
    return of(variable, S7Type.BOOL, initial ? 1 : 0);
  }

  public Entry real(String variable, double initial) {
    return of(variable, S7Type.REAL, initial);
  }

  public Entry time(String variable, int initialMillis) {
    return of(variable, S7Type.TIME, initialMillis);
  }

  public Entry integer(String variable, int initial) {
    return of(variable, S7Type.INT, initial);
  }

  public Entry of(String variable, S7Type type, double initial) {
    return new Entry(variable, type, initial);
  }

  /** Moves on to the next even byte, as the start and the end of a structure do. */
  public Declaration align() {
    bits = (bits + 15) / 16 * 16;
    return this;
  }

  /** Skips to a byte offset, over variables that are not published. */
  public Declaration skipTo(int offset) {
    bits = Math.max(bits, offset * 8);
    return this;
  }

  /** Skips to a bit, over others that are not published. */
  @Internal
  public Declaration skipTo(int offset, int bit) {
    bits = Math.max(bits, offset * 8 + bit);
    return this;
  }

  /** Declares a multi-instance. Its variables join this type's as {@code part.NAME}. */
  public Part part(String partName, BlockType type) {
    section = Section.STAT;
    align();
    Part part = new Part(partName, type, bits / 8);
    parts.add(part);
    type.variables().forEach(variable -> variables.add(part.member(variable)));
    type.variables().stream().filter(type::isFactor).map(part::member).forEach(factors::add);
    bits += type.size() * 8;
    return part;
  }

  /** Gives a role to a variable that is already declared, such as a member of a part. */
  public Declaration role(Role role, Variable variable) {
    roles.put(role, variable);
    return this;
  }

  /** Requires {@code variable ≥ factor · other}. */
  public Declaration atLeast(Variable variable, double factor, Variable other) {
    bounds.add(new Bound(variable, factor, other, false));
    return this;
  }

  /** Requires {@code variable ≥ other}, unless the variable is 0, which switches it off. */
  public Declaration zeroOrAtLeast(Variable variable, Variable other) {
    bounds.add(new Bound(variable, 1, other, true));
    return this;
  }

  public Declaration check(Check check) {
    checks.add(check);
    return this;
  }

  /** The order of the boxes on the parameter page; those left out follow as declared. */
  public Declaration groups(String... order) {
    groups.addAll(List.of(order));
    return this;
  }

  /** The usual FB number, and whether a CPU offers the block as the SFB of that number too. */
  public Declaration number(int fb, boolean alsoSfb) {
    number = fb;
    systemBlock = alsoSfb;
    return this;
  }

  /** Says that a real instance may be longer than what is declared here. */
  public Declaration partial() {
    partial = true;
    return this;
  }

  /** Gives it its profile or, if it is no controller, its modes. They are made with the type. */
  @Internal
  public Declaration describedBy(Function<BlockType, Description> describe) {
    description = describe;
    return this;
  }

  /** Gives it a live diagram. */
  @Internal
  public Declaration drawnAs(Function<BlockType, SignalPath> draw) {
    path = draw.andThen(Optional::of);
    return this;
  }

  /** Says that a CPU keeps its variables by name, so that the offsets here are only our own. */
  @Internal
  public Declaration withoutAddresses() {
    addressed = false;
    return this;
  }

  /** Names that betray another version of the block, with the reason to give the user. */
  @Internal
  public Declaration refusing(String names, Supplier<String> reason) {
    refusal = variable -> variable.matches(names) ? Optional.of(reason.get()) : Optional.empty();
    return this;
  }

  public BlockType build() {
    return new BlockType(this, align().bits / 8);
  }

  /** One variable in the making. Naming its section declares it. */
  public final class Entry {
    private final String variable;
    private final S7Type type;
    private final double initial;
    private final List<Role> ownRoles = new ArrayList<>();
    private Unit unit = Unit.NONE;
    private double min;
    private double max;
    private String group = "";
    private String enabledBy = "";
    private boolean enabledWhen = true;
    private boolean factor;
    private @Nullable Purpose purpose;
    private @Nullable Kind kind;

    private Entry(String variable, S7Type type, double initial) {
      this.variable = variable;
      this.type = type;
      this.initial = type.stored(initial);
      min = type == S7Type.TIME ? 0 : type.min();
      max = type.max();
    }

    public Entry unit(Unit value) {
      unit = value;
      return this;
    }

    public Entry min(double value) {
      min = type.stored(value);
      return this;
    }

    public Entry range(double low, double high) {
      max = type.stored(high);
      return min(low);
    }

    public Entry group(String value) {
      group = value;
      return this;
    }

    /** Overrides the kind that follows from the section. */
    public Entry kind(Kind value) {
      kind = value;
      return this;
    }

    /** It multiplies a signal, so no working instance has it at 0. */
    @Internal
    public Entry factor() {
      factor = true;
      return this;
    }

    @Internal
    public Entry serves(Purpose value) {
      purpose = value;
      return this;
    }

    public Entry role(Role value) {
      ownRoles.add(value);
      return this;
    }

    /** It has an effect only while the named BOOL is TRUE. */
    public Entry when(String switchName) {
      enabledBy = switchName;
      return this;
    }

    /** It has an effect only while the named BOOL is FALSE. */
    public Entry unless(String switchName) {
      enabledWhen = false;
      return when(switchName);
    }

    public Variable in() {
      return declare(Section.IN, Kind.PARAMETER);
    }

    public Variable out() {
      return declare(Section.OUT, Kind.OUTPUT);
    }

    public Variable inOut() {
      return declare(Section.IN_OUT, Kind.PARAMETER);
    }

    public Variable stat() {
      return declare(Section.STAT, Kind.STATE);
    }

    private Variable declare(Section own, Kind usual) {
      int width = type == S7Type.BOOL ? 1 : type.size() * 8;
      int boundary = own == section ? Math.min(width, 16) : 16;
      section = own;
      bits = (bits + boundary - 1) / boundary * boundary;
      Variable declared =
          new Variable(
              variable,
              type,
              bits / 8,
              bits % 8,
              own,
              kind == null ? usual : kind,
              initial,
              unit,
              min,
              max,
              group,
              enabledBy,
              enabledWhen,
              textArea + "/" + name + "." + variable);
      bits += width;
      variables.add(declared);
      if (factor) {
        factors.add(declared);
      }
      if (purpose != null) {
        purposes.put(purpose, declared);
      }
      ownRoles.forEach(role -> roles.put(role, declared));
      return declared;
    }
  }
}
