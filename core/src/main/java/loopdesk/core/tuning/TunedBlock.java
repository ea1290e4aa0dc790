package loopdesk.core.tuning;

import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.Stream;
import loopdesk.core.base.InputException;
import loopdesk.core.base.Internal;
import loopdesk.core.base.Numbers;
import loopdesk.core.base.Texts;
import loopdesk.core.db.BlockType;
import loopdesk.core.db.Instance;
import loopdesk.core.db.Literals;
import loopdesk.core.db.Part;
import loopdesk.core.db.S7Type;
import loopdesk.core.db.Unit;
import loopdesk.core.db.Variable;
import loopdesk.core.profile.Actions;
import loopdesk.core.profile.Algorithm;
import loopdesk.core.profile.ControllerProfile;
import loopdesk.core.profile.PidProfile;
import loopdesk.core.profile.Rehearsal;
import loopdesk.core.profile.Scales;
import loopdesk.core.profile.Weighting;
import loopdesk.core.profile.Weights;
import loopdesk.core.tuning.signal.Columns;

/**
 * The controller within an instance, and the conversion between its variables and a {@link Pid}.
 *
 * <p>A model leads from the block's output as it is recorded, after its factor and offset, to the
 * process variable as the block holds it. For a step controller the output is the valve's position
 * in per cent. All that it knows of the block comes from its {@link ControllerProfile}.
 */
public final class TunedBlock {
  private static final Texts TEXT = Texts.of("tuning");

  private final Instance instance;

  /** From the whole instance down to the controller; empty if they are the same. */
  private final List<Part> path;

  private final Instance own;
  private final ControllerProfile profile;
  private final PidProfile pid;

  /** The cycle of a block that has no variable for it, as the user has given it; else NaN. */
  private final double toldCycle;

  private TunedBlock(Instance instance, List<Part> path, double toldCycle) {
    this.toldCycle = toldCycle;
    this.instance = instance.copy();
    this.path = path;
    Instance inner = this.instance;
    for (Part part : path) {
      inner = inner.part(part);
    }
    own = inner;
    profile = ControllerProfile.of(own.type());
    pid = profile.pid().orElseThrow();
  }

  /**
   * The instance's controller, with a copy of its values; empty if it has none that can be tuned.
   */
  public static Optional<TunedBlock> find(Instance instance) {
    return pathIn(instance.type()).map(path -> new TunedBlock(instance, path, Double.NaN));
  }

  /** Like {@link #find}, but refuses an instance without a controller. */
  public static TunedBlock of(Instance instance) {
    return find(instance)
        .orElseThrow(() -> new InputException(TEXT.get("block.notTunable", instance.type())));
  }

  private static Optional<List<Part>> pathIn(BlockType type) {
    if (ControllerProfile.find(type).flatMap(ControllerProfile::pid).isPresent()) {
      return Optional.of(List.of());
    }
    return type.parts().stream()
        .flatMap(
            part ->
                pathIn(part.type()).stream()
                    .map(rest -> Stream.concat(Stream.of(part), rest.stream()).toList()))
        .findFirst();
  }

  /** The type of the controller itself, which may be a part of the instance. */
  public BlockType type() {
    return own.type();
  }

  /** A copy of the controller's own data. */
  public Instance controller() {
    return Instance.over(own.type(), own.toBytes(), 0).copy();
  }

  /** The same block with these values stored. */
  public TunedBlock with(Map<Variable, Double> values) {
    TunedBlock changed = new TunedBlock(instance, path, toldCycle);
    values.forEach(changed.instance::set);
    return changed;
  }

  /** The time between calls that the block has been told. */
  public double cycle() {
    double cycle =
        Math.rint(
                (Double.isNaN(toldCycle) ? profile.interval().applyAsDouble(own) : toldCycle) * 1e6)
            / 1e6;
    if (!(cycle >= 0.001)) {
      throw new InputException(TEXT.get("goal.cycle"));
    }
    return cycle;
  }

  /** The same block, told another time between its calls. */
  public TunedBlock withCycle(double seconds) {
    Map<Variable, Double> timing = pid.algorithm().timing(own, Goal.pi(seconds).cycle());
    return timing.isEmpty() ? new TunedBlock(instance, path, seconds) : with(outer(timing));
  }

  /** What is unconfirmed about the block's parameters. */
  @Internal
  public Optional<String> caveat() {
    return pid.algorithm().caveat();
  }

  /** Whether the lag of the D action can be chosen freely. */
  public boolean hasFilter() {
    return pid.algorithm().terms().containsKey(Algorithm.Term.LAG);
  }

  public boolean hasDerivative() {
    return pid.algorithm().offersDerivative(own);
  }

  /** Whether the block drives a motor valve with open and close pulses. */
  public boolean isStepController() {
    return profile.actuator().motor().isPresent();
  }

  /** The seconds that a step controller's valve takes from stop to stop; else 0. */
  @Internal
  public double travelTime() {
    return profile.actuator().motor().map(motor -> own.seconds(motor.travelTime())).orElse(0.0);
  }

  /** The seconds of a step controller's shortest pulse; else 0. */
  double shortestPulse() {
    return profile.actuator().motor().stream()
        .flatMap(motor -> motor.shortest().stream())
        .mapToDouble(own::seconds)
        .findFirst()
        .orElse(0);
  }

  /** The lowest output, as it is recorded. */
  public double outputLow() {
    return scales().low();
  }

  /** The highest output, as it is recorded. */
  public double outputHigh() {
    return scales().high();
  }

  /** What the controller's per cent are multiplied by on their way to the recorded output. */
  public double outputFactor() {
    return scales().output().factor();
  }

  private Scales scales() {
    return pid.scales().apply(own);
  }

  /** A recording in the block's own units. */
  public Recording inOwnUnits(Recording recording, SignalScale input, SignalScale output) {
    Scales scales = scales();
    return recording.converted(
        u ->
            switch (input) {
              case BLOCK -> u;
              case FRACTION -> scales.output().at(100 * u * scales.perCent());
              case PERCENT -> scales.output().at(u * scales.perCent());
              case COUNTS -> u / (Scales.COUNTS / scales.perCent());
            },
        y ->
            switch (output) {
              case BLOCK -> y;
              case FRACTION -> scales.input().at(100 * y);
              case PERCENT -> scales.input().at(y);
              case COUNTS ->
                  y * (scales.input().factor() / scales.inputCounts()) + scales.input().offset();
            });
  }

  /** The usual goal for this block: PID if it can, with its cycle, its filter and its quirks. */
  public Goal goal() {
    // A pulse waits, on average, for half of the shortest pulse and break.
    double shortest =
        profile.actuator().motor().stream()
            .flatMap(motor -> motor.shortest().stream())
            .mapToDouble(own::seconds)
            .sum();
    return Goal.pi(cycle())
        .withDerivative(hasDerivative())
        .withFilter(pid.algorithm().fixedFilter(own).orElse(Goal.USUAL_FILTER))
        .withActuatorDelay(Math.max(0, shortest) / 2)
        .withWeights(settableWeights())
        .withQuirks(new Quirks(this));
  }

  /** The present ones, and then those that the block can be set to. */
  private List<Weights> settableWeights() {
    Weighting weighting = pid.weights();
    return Stream.concat(
            Stream.of(weighting.read().apply(own)),
            weighting.settings().stream().map(setting -> weighting.with(own, setting)))
        .distinct()
        .toList();
  }

  /** The values that give the block these setpoint weights; none if it cannot be set to them. */
  @Internal
  public Map<Variable, Double> values(Weights wanted) {
    Weighting weighting = pid.weights();
    return weighting.settings().stream()
        .filter(setting -> weighting.with(own, setting).equals(wanted))
        .findFirst()
        .map(this::outer)
        .orElse(Map.of());
  }

  /**
   * Whether an input that stays within ±1 may be a share of a much wider range, so that the user
   * has to say how it was recorded.
   */
  @Internal
  public boolean mayBeFraction(Recording recording) {
    DoubleSummaryStatistics all = Columns.summary(recording.input());
    all.accept(Double.isNaN(recording.inputBefore()) ? all.getMax() : recording.inputBefore());
    return outputHigh() - outputLow() >= 10
        && all.getMin() >= -1
        && all.getMax() <= 1
        && all.getMax() > all.getMin();
  }

  /** Like {@link #goal()}, and keeps this noise from moving the output by more than is usual. */
  public Goal goal(double noise) {
    // A value in counts flickers by a whole one, however small its deviation is.
    return goal().withWear(worksInCounts() && noise > 0 ? Math.max(1, noise) : noise, usualWear());
  }

  /** The usual bound on the output's jitter, in the output's own units. */
  public double usualWear() {
    double range = outputHigh() - outputLow();
    return Goal.USUAL_WEAR / 100 * (range > 0 ? range : 100);
  }

  /** False if the gain or a time is not a number, as in a damaged instance. */
  boolean isUsable() {
    return parameters().values().stream().allMatch(Double::isFinite)
        && Double.isFinite(present().gain());
  }

  /** The controller that the instance holds now. */
  public Pid present() {
    Actions actions = pid.algorithm().read(own, cycle()).times(outputFactor());
    return new Pid(
        actions.gain(), actions.ti(), actions.td(), actions.lag(), actions.proportional());
  }

  /**
   * The values that make the block this controller, keyed by the variables of the whole instance.
   * The time of an action is left alone where a switch turns that action off.
   */
  public Map<Variable, Double> values(Pid wanted) {
    if (outputFactor() == 0) {
      throw new InputException(TEXT.get("block.noFactor"));
    }
    Actions actions =
        new Actions(
            wanted.gain() / outputFactor(),
            wanted.ti(),
            wanted.td(),
            wanted.lag(),
            wanted.proportional());
    return outer(pid.algorithm().write(own, actions, cycle()));
  }

  /** The variables that decide the tuning, with the values that they have now. */
  public Map<Variable, Double> parameters() {
    Map<Variable, Double> values = new LinkedHashMap<>();
    pid.algorithm()
        .terms()
        .values()
        .forEach(variable -> values.put(outer(variable), own.get(variable)));
    return values;
  }

  /** Whether one of the {@link #parameters} is this term of the algorithm. */
  @Internal
  public boolean is(Variable parameter, Algorithm.Term term) {
    Variable variable = pid.algorithm().terms().get(term);
    return variable != null && outer(variable).equals(parameter);
  }

  /** One of the {@link #parameters} for the screen; a dash if a switch has turned it off. */
  public String show(Variable variable) {
    if (!instance.applies(variable)) {
      return "–";
    }
    boolean time =
        variable.type() == S7Type.TIME
            || variable.unit() == Unit.SECONDS
            || variable.unit() == Unit.MILLISECONDS;
    return time
        ? Numbers.show(instance.seconds(variable)) + " s"
        : variable.type() == S7Type.REAL
            ? Numbers.show(instance.get(variable))
            : Literals.show(variable.type(), instance.get(variable));
  }

  /** The width of the dead band that is in force. */
  @Internal
  public double deadBand() {
    return pid.deadBand().applyAsDouble(own);
  }

  /** Whether setpoint and process variable are counts, in the same range as the output. */
  boolean worksInCounts() {
    return profile.setpoint().unit() == Unit.COUNTS;
  }

  boolean previewsWithOwnCode() {
    return pid.rehearsal().isOwnCode();
  }

  /**
   * One call for each evaluation: from setpoint and process variable to the actuator's position.
   */
  DoubleBinaryOperator rehearse(OperatingPoint rest, int cycleMillis) {
    return pid.rehearsal().start(own, new Rehearsal.Rest(rest.input(), rest.output(), cycleMillis));
  }

  private Map<Variable, Double> outer(Map<Variable, Double> values) {
    Map<Variable, Double> outer = new LinkedHashMap<>();
    values.forEach((variable, value) -> outer.put(outer(variable), value));
    return outer;
  }

  private Variable outer(Variable variable) {
    Variable member = variable;
    for (int i = path.size() - 1; i >= 0; i--) {
      member = path.get(i).member(member);
    }
    return member;
  }
}
