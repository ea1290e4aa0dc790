package loopdesk.core.write;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import loopdesk.core.base.InputException;
import loopdesk.core.base.Internal;
import loopdesk.core.base.Texts;
import loopdesk.core.db.Change;
import loopdesk.core.db.Instance;
import loopdesk.core.db.Kind;
import loopdesk.core.db.Mode;
import loopdesk.core.db.Operation;
import loopdesk.core.db.Variable;
import loopdesk.core.plc.LoopPort;
import loopdesk.core.plc.Placement;
import loopdesk.core.plc.Priority;
import loopdesk.core.profile.ControllerProfile;

/**
 * Values for one loop, with all that must hold when they are sent: the station, the DB, the block
 * in it, the old values, and what they will do to the output. Immutable; a {@link PlanWriter} runs
 * it.
 */
@Internal
public final class WritePlan implements Proposed {
  private static final Texts TEXT = Texts.of("write");

  private final LoopPort port;
  final Destination destination;
  final Instance seen;
  private final Map<Variable, Double> asked;
  private final Route route;
  private final boolean oneOfSeveral;
  private final Forecast forecast;

  private WritePlan(
      LoopPort port,
      Destination destination,
      Instance seen,
      Map<Variable, Double> values,
      Route route,
      boolean oneOfSeveral) {
    this.port = port;
    this.destination = destination;
    this.seen = seen;
    this.route = route;
    this.oneOfSeveral = oneOfSeveral;
    asked = new LinkedHashMap<>(values);
    asked
        .entrySet()
        .removeIf(
            each ->
                (each.getKey().kind() != Kind.COMMAND || each.getValue() == 0)
                    && !(route == Route.INTO_MANUAL
                        && seen.type().operation().isOperators(each.getKey()))
                    && Change.same(
                        seen.get(each.getKey()),
                        port.placement().stored(each.getKey(), each.getValue())));
    forecast = forecastFrom(seen);
  }

  /**
   * Plans to write exactly these values. It only reads. Blocks.
   *
   * @throws PlcException if the loop cannot be read, or is not that block
   */
  public static WritePlan of(LoopPort loop, Map<Variable, Double> values) {
    return of(loop, any -> values);
  }

  /** Like {@link #of(LoopPort, Map)}, for values that depend on those in the CPU. */
  public static WritePlan of(LoopPort loop, Function<Instance, Map<Variable, Double>> values) {
    LoopPort port = loop.at(Priority.WRITE);
    Destination destination = Destination.of(port);
    boolean oneOfSeveral = destination.isOneOfSeveral(port);
    Placement.Sight sight = port.look();
    Instance seen = sight.atSource();
    destination.requirePlausible(port, seen);
    Map<Variable, Double> wanted = values.apply(seen);
    Map<Variable, Double> delivered =
        ControllerProfile.find(seen.type())
            .map(each -> each.commands().delivery().of(seen, wanted))
            .orElse(wanted);
    requireReliable(port, delivered.keySet());
    SourceChecks.require(port, sight, delivered);
    return new WritePlan(port, destination, seen, delivered, Route.DIRECT, oneOfSeveral);
  }

  /**
   * @throws InputException if a write of these variables relies on one that has no place in the CPU
   */
  public static void requireReliable(LoopPort port, Set<Variable> written) {
    for (Variable needed :
        ControllerProfile.find(port.type())
            .map(each -> each.commands().delivery().reliesOn(written))
            .orElse(List.of())) {
      if (port.placement().home(needed).isEmpty()) {
        throw new InputException(port.placement().obstacle(needed).orElseThrow());
      }
    }
  }

  private WritePlan with(Map<Variable, Double> values, Route other) {
    return new WritePlan(port, destination, seen, values, other, oneOfSeveral);
  }

  /** The same, with the command that puts its parameters in force where they need one. */
  public WritePlan putInForce() {
    Map<Variable, Double> values = new LinkedHashMap<>(asked);
    missingCommand().ifPresent(command -> values.put(command, 1.0));
    return with(values, route);
  }

  private Optional<Variable> missingCommand() {
    return profile().stream()
        .flatMap(
            each ->
                asked.keySet().stream()
                    .flatMap(variable -> each.commands().loader(variable).stream()))
        .filter(command -> !asked.containsKey(command))
        .findFirst();
  }

  /**
   * A plan to the same end that does not make the output jump, if this one may and there is one.
   */
  public Optional<WritePlan> bumpless() {
    Instance after = after();
    Operation operation = seen.type().operation();
    if (route != Route.DIRECT
        || seen.mode() != Mode.AUTOMATIC
        || operation.intoManual(seen).isEmpty()
        || (forecast.isKnown() && !forecast.jumps())) {
      return Optional.empty();
    }
    if (after.isManual()) {
      boolean ownValue =
          asked.keySet().stream()
              .anyMatch(each -> operation.isOperators(each) && !operation.isSwitch(each));
      return Optional.of(with(asked, Route.INTO_MANUAL))
          .filter(
              plan ->
                  !ownValue
                      && mayHold()
                      && !plan.forecast.jumps()
                      && !plan.changes().equals(changes()));
    }
    if (after.mode() != Mode.AUTOMATIC
        || asked.keySet().stream().anyMatch(operation::isOperators)) {
      return Optional.empty();
    }
    boolean smooth = profile().filter(each -> each.leavesManualSmoothly().test(after)).isPresent();
    return Stream.of(Route.THROUGH_MANUAL, Route.INTO_MANUAL)
        .filter(
            each -> each == Route.THROUGH_MANUAL ? smooth && !asked.isEmpty() : forecast.jumps())
        .map(each -> with(asked, each))
        .filter(plan -> plan.isSmooth() && mayHold())
        .findFirst();
  }

  /** Whether it is known not to make the output jump. */
  public boolean isSmooth() {
    if (forecast.isKnown() || profile().isEmpty() || changes().isEmpty()) {
      return !forecast.jumps();
    }
    Instance after = after();
    Operation operation = seen.type().operation();
    boolean ownValue =
        asked.keySet().stream()
            .anyMatch(each -> operation.isOperators(each) && !operation.isSwitch(each));
    boolean holds =
        route != Route.DIRECT
            || (after.isManual()
                && (seen.isManual() || Change.to(seen, operation.holding(seen)).isEmpty()));
    return holds && !ownValue && profile().get().scales(seen).equals(profile().get().scales(after));
  }

  /** Whether the bindings let it go into manual at the present output. */
  private boolean mayHold() {
    return Change.to(seen, hold(seen)).stream()
        .allMatch(change -> port.placement().obstacle(change).isEmpty());
  }

  /** The same, starting with a switch to manual at the output of the moment when it is sent. */
  public WritePlan intoManual() {
    return seen.isManual() ? this : with(asked, Route.INTO_MANUAL);
  }

  /** Whether it leaves the loop in manual although that was not asked for. */
  public boolean staysInManual() {
    return route == Route.INTO_MANUAL && !asked.isEmpty() && !after().isManual();
  }

  public Route route() {
    return route;
  }

  /** Whether nothing vouches for the offset, in a DB that has room for other blocks. */
  public boolean isOneOfSeveral() {
    return oneOfSeveral;
  }

  @Override
  public LoopPort port() {
    return port;
  }

  @Override
  public Forecast forecast() {
    return forecast;
  }

  @Override
  public List<Change> changes() {
    Map<Variable, Double> ends = new LinkedHashMap<>();
    if (route == Route.INTO_MANUAL) {
      ends.putAll(hold(seen));
    }
    ends.putAll(asked);
    return Stage.inSafeOrder(seen, ends).stream()
        .flatMap(stage -> stage.values().entrySet().stream())
        .map(
            each ->
                new Change(
                    each.getKey(),
                    seen.get(each.getKey()),
                    port.placement().stored(each.getKey(), each.getValue())))
        .filter(
            change ->
                change.variable().kind() == Kind.COMMAND
                    || !Change.same(change.from(), change.to()))
        .toList();
  }

  @Override
  public List<String> notes() {
    List<String> notes = new ArrayList<>();
    Instance after = after();
    if (route != Route.DIRECT) {
      notes.add(TEXT.get(staysInManual() ? "route.staysInManual" : "route." + route));
    }
    missingCommand().ifPresent(command -> notes.add(TEXT.get("needsCommand", command)));
    profile().stream()
        .flatMap(each -> each.commands().all().stream())
        .filter(
            command -> asked.getOrDefault(command.bit(), 0.0) != 0 && after.mode() == seen.mode())
        .forEach(command -> command.obstacle().apply(seen).ifPresent(notes::add));
    seen.type().operation().signals().stream()
        .filter(signal -> after.mode() == Mode.SIGNALS && after.bool(signal))
        .filter(signal -> seen.mode() != Mode.SIGNALS || !seen.bool(signal))
        .forEach(signal -> notes.add(TEXT.get("keepsRunning", signal)));
    profile()
        .flatMap(each -> each.commands().delivery().remark(asked.keySet()))
        .ifPresent(notes::add);
    if (oneOfSeveral) {
      notes.add(TEXT.get("oneOfSeveral", port.location(), port.type()));
    }
    return notes;
  }

  /** What is written first, from the loop as it is when sending. */
  List<Map<Variable, Double>> wayIn(Instance now) {
    return route == Route.DIRECT ? List.of(asked) : List.of(hold(now), asked);
  }

  /** What follows on a route through manual: the mode and the manual value of before. */
  Map<Variable, Double> wayOut(Instance now) {
    Operation operation = now.type().operation();
    Map<Variable, Double> values = now.values(hold(now).keySet());
    // A signal that was left on has been switched off, and is better so.
    values.keySet().removeAll(operation.signals());
    return values;
  }

  Map<Variable, Double> asked() {
    return asked;
  }

  Forecast forecastFrom(Instance now) {
    List<Map<Variable, Double>> groups = new ArrayList<>(wayIn(now));
    if (route == Route.THROUGH_MANUAL) {
      groups.add(wayOut(now));
    }
    return Forecast.of(now, groups);
  }

  /** A switch that the user has named is the one to use. */
  private Map<Variable, Double> hold(Instance now) {
    Operation operation = now.type().operation();
    if (!after().isManual()) {
      return operation.switchTo(now, true);
    }
    Map<Variable, Double> values = operation.holding(now);
    asked.forEach(
        (variable, value) -> {
          if (operation.isSwitch(variable)) {
            values.put(variable, value);
          }
        });
    return values;
  }

  private Instance after() {
    Instance after = seen.copy();
    asked.forEach(after::set);
    return after;
  }

  private Optional<ControllerProfile> profile() {
    return ControllerProfile.find(port.type());
  }
}
