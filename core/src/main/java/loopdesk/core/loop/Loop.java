package loopdesk.core.loop;

import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import loopdesk.core.base.Internal;
import loopdesk.core.db.BlockType;
import loopdesk.core.db.Instance;
import loopdesk.core.db.Role;
import loopdesk.core.db.Variable;
import loopdesk.core.plc.Address;
import loopdesk.core.plc.Area;
import loopdesk.core.plc.Binding;
import loopdesk.core.plc.Endpoint;
import loopdesk.core.plc.Location;
import loopdesk.core.plc.LoopPort;
import loopdesk.core.plc.Piece;
import loopdesk.core.plc.Placement;
import loopdesk.core.plc.Plc;
import loopdesk.core.trend.RecorderSettings;
import org.jspecify.annotations.Nullable;

/**
 * What a {@code .loop} file holds. Treat its instances as read-only.
 *
 * @param unit of the process variable, such as "°C"; empty if it is not known
 * @param systemBlock whether the DB is assigned to the SFB and not to the FB
 * @param endpoint the CPU that it was last on; never contacted unless the user asks
 * @param process an instance of a process model to try it on; null for a made-up one
 */
public record Loop(
    String name,
    String unit,
    Instance instance,
    boolean systemBlock,
    Location location,
    @Nullable Endpoint endpoint,
    @Nullable Instance process,
    RecorderSettings recorder,
    SourceNames names,
    Inputs inputs,
    Details details) {
  @Internal
  public Loop {
    inputs = inputs.withBindings(Placement.checked(instance.type(), location, inputs.bindings()));
  }

  /** One without bindings. */
  public Loop(
      String name,
      String unit,
      Instance instance,
      boolean systemBlock,
      Location location,
      @Nullable Endpoint endpoint,
      @Nullable Instance process,
      RecorderSettings recorder,
      SourceNames names) {
    this(
        name,
        unit,
        instance,
        systemBlock,
        location,
        endpoint,
        process,
        recorder,
        names,
        Inputs.NONE,
        Details.NONE);
  }

  @Internal
  @Override
  public Inputs inputs() {
    return inputs;
  }

  @Internal
  @Override
  public Details details() {
    return details;
  }

  @Internal
  public Loop withDetails(Details value) {
    return new Loop(
        name,
        unit,
        instance,
        systemBlock,
        location,
        endpoint,
        process,
        recorder,
        names,
        inputs,
        value);
  }

  /** A loop with nothing known but its instance and where that lives. */
  public static Loop of(String name, Instance instance, Location location) {
    return new Loop(
        name, "", instance, false, location, null, null, RecorderSettings.USUAL, SourceNames.USUAL);
  }

  /** The DB that a new instance gets unless the user chooses: the one numbered like its block. */
  public static Location usualLocation(BlockType type) {
    return new Location(Math.max(1, type.number()), 0);
  }

  public BlockType type() {
    return instance.type();
  }

  /** Such as {@code FB41} or {@code SFB41}; empty for a block that only the simulator has. */
  public String blockNumber() {
    return type().number() == 0 ? "" : (systemBlock ? "SFB" : "FB") + type().number();
  }

  /** The way to this loop in a CPU. */
  @Internal
  public LoopPort on(Plc plc) {
    return new LoopPort(plc, placement());
  }

  @Internal
  public Placement placement() {
    return new Placement(instance, location, inputs.bindings());
  }

  /** The settings to which nothing can be written that holds. One that is bound is free again. */
  @Internal
  public Set<Variable> unfree() {
    Placement placement = placement();
    return type().variables().stream()
        .filter(variable -> variable.kind().isSetting())
        .filter(
            variable ->
                placement.obstacle(variable).isPresent()
                    || (placement.binding(variable).isEmpty()
                        && inputs
                            .feed(variable)
                            .filter(feed -> feed.type().isOverwritten())
                            .isPresent()))
        .collect(Collectors.toSet());
  }

  @Internal
  public Loop withInputs(Inputs value) {
    return new Loop(
        name,
        unit,
        instance,
        systemBlock,
        location,
        endpoint,
        process,
        recorder,
        names,
        value,
        details);
  }

  /**
   * A loop that is made of bindings alone goes by the place of its output or of the instance that
   * has it, or else by its first in a DB.
   *
   * @throws InputException if it cannot have them
   */
  @Internal
  public Loop withBindings(Map<Variable, Binding> bindings) {
    Loop bound = withInputs(inputs.withBindings(bindings));
    return type().hasAddresses()
        ? bound
        : Stream.concat(type().role(Role.OUTPUT).stream(), type().variables().stream())
            .flatMap(variable -> Stream.ofNullable(bindings.get(variable)))
            .map(Binding::address)
            .filter(at -> at.area() == Area.DB)
            .findFirst()
            .map(
                at ->
                    type()
                        .role(Role.OUTPUT)
                        .flatMap(bound.placement()::piece)
                        .map(Piece::location)
                        .orElse(new Location(at.db(), at.offset() & ~1)))
            .map(bound::withLocation)
            .orElse(bound);
  }

  public Loop withName(String value) {
    return new Loop(
        value,
        unit,
        instance,
        systemBlock,
        location,
        endpoint,
        process,
        recorder,
        names,
        inputs,
        details);
  }

  public Loop withUnit(String value) {
    return new Loop(
        name,
        value,
        instance,
        systemBlock,
        location,
        endpoint,
        process,
        recorder,
        names,
        inputs,
        details);
  }

  public Loop withInstance(Instance value) {
    return new Loop(
        name,
        unit,
        value,
        systemBlock,
        location,
        endpoint,
        process,
        recorder,
        names,
        inputs,
        details);
  }

  public Loop withSystemBlock(boolean value) {
    return new Loop(
        name,
        unit,
        instance,
        value,
        location,
        endpoint,
        process,
        recorder,
        value == systemBlock
            ? names
            : new SourceNames(names.db(), "", names.multiInstance(), names.unplaced()),
        inputs,
        details);
  }

  public Loop withLocation(Location value) {
    return placedAt(
        value.db() == location.db() ? null : value.db(),
        value.offset() == location.offset() ? null : value.offset());
  }

  /** With the parts of its place that have become known; null leaves one as it is. */
  @Internal
  public Loop placedAt(@Nullable Integer db, @Nullable Integer offset) {
    Location there =
        new Location(db == null ? location.db() : db, offset == null ? location.offset() : offset);
    return new Loop(
        name,
        unit,
        instance,
        systemBlock,
        there,
        endpoint,
        process,
        recorder,
        new SourceNames(
            db == null ? names.db() : "",
            names.block(),
            names.multiInstance(),
            names.unplaced() && offset == null),
        // The sources of one instance are not those of the next.
        there.equals(location) || !type().hasAddresses() ? inputs : Inputs.NONE,
        details);
  }

  /** Null if only its symbol is known; {@link #location} then has a stand-in for the simulator. */
  @Internal
  public @Nullable Integer knownDb() {
    return names.db().isEmpty() ? location.db() : null;
  }

  /** Null if its source does not tell. */
  @Internal
  public @Nullable Integer knownOffset() {
    return names.unplaced() ? null : location.offset();
  }

  /** Whether its DB holds more than this instance, so that no source may stand for it. */
  @Internal
  public boolean isMultiInstance() {
    return names.multiInstance() || location.offset() != 0;
  }

  /**
   * As much as is known of where it lives, such as {@code DB50+46}, {@code DB50+?} or {@code
   * "Oven"}.
   */
  @Internal
  public String place() {
    return (names.db().isEmpty() ? "DB" + location.db() : '"' + names.db() + '"')
        + (!isMultiInstance()
            ? ""
            : names.unplaced() ? "+?" : location.offset() == 0 ? "" : "+" + location.offset());
  }

  /** A variable's absolute address, or an empty text unless all of it is known. */
  @Internal
  public String addressOf(Variable variable) {
    if (!type().hasAddresses()) {
      return placement()
          .home(variable)
          .filter(any -> !inputs.bindings().isEmpty())
          .map(Address::toString)
          .orElse("");
    }
    return knownDb() == null || knownOffset() == null ? "" : location.address(variable).toString();
  }

  public Loop withEndpoint(@Nullable Endpoint value) {
    return new Loop(
        name,
        unit,
        instance,
        systemBlock,
        location,
        value,
        process,
        recorder,
        names,
        inputs,
        details);
  }

  public Loop withProcess(@Nullable Instance value) {
    return new Loop(
        name,
        unit,
        instance,
        systemBlock,
        location,
        endpoint,
        value,
        recorder,
        names,
        inputs,
        details);
  }

  public Loop withRecorder(RecorderSettings value) {
    return new Loop(
        name,
        unit,
        instance,
        systemBlock,
        location,
        endpoint,
        process,
        value,
        names,
        inputs,
        details);
  }

  public Loop withNames(SourceNames value) {
    return new Loop(
        name,
        unit,
        instance,
        systemBlock,
        location,
        endpoint,
        process,
        recorder,
        value,
        inputs,
        details);
  }
}
