package loopdesk.core.guided;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import loopdesk.core.base.InputException;
import loopdesk.core.base.Internal;
import loopdesk.core.base.Texts;
import loopdesk.core.db.Change;
import loopdesk.core.db.Edits;
import loopdesk.core.db.Instance;
import loopdesk.core.db.Operation;
import loopdesk.core.db.Role;
import loopdesk.core.db.Variable;
import loopdesk.core.profile.Commands;
import loopdesk.core.profile.ControllerProfile;
import loopdesk.core.selftuner.Phase;
import loopdesk.core.selftuner.Tuner;
import loopdesk.core.selftuner.TunerProfile;
import loopdesk.core.tuning.Recording;
import org.jspecify.annotations.Nullable;

/**
 * Operates a TUN_EC or TUN_ES through an adaption, and watches it. A finished test stays at its new
 * setpoint.
 */
public final class TunerTest implements SelfTuning {
  private static final Texts TEXT = Texts.of("guided");
  private static final double LONGEST_REST = 60;
  private static final double LEAST_PATIENCE = 10;

  /**
   * What the user has chosen.
   *
   * @param testOutput LHLM_TUN, which only a first adaption uses
   * @param cooling whether a cooling identification follows
   */
  public record Plan(double setpoint, boolean first, double testOutput, boolean cooling) {}

  private enum Stage {
    REST,
    REQUEST,
    STEP,
    HEAT,
    COOL_REQUEST,
    COOL
  }

  private final Instance start;
  private final Tuner tuner;
  private final TunerProfile profile;
  private final Plan plan;
  private final boolean takeBack;
  private final Limits limits;
  private final Deque<double[]> recent = new ArrayDeque<>();
  private Stage stage = Stage.REST;
  private double stageStart;
  private volatile @Nullable Instance found;

  /**
   * @throws InputException if the tuner as it stands cannot run this plan within these limits
   */
  public TunerTest(Instance start, Plan plan, Limits limits) {
    this(start, plan, limits, false);
  }

  /** With {@code takeBack}, even a finished test leaves the loop as it was. */
  TunerTest(Instance start, Plan plan, Limits limits, boolean takeBack) {
    this.takeBack = takeBack;
    this.start = start.copy();
    this.plan = plan;
    this.limits = limits;
    tuner = Tuner.in(start.type()).orElseThrow();
    profile = tuner.profile();
    double output = start.get(start.type().role(Role.OUTPUT).orElseThrow());
    if (tuner.phase(start).isTuning()) {
      throw new InputException(TEXT.get("plan.busy"));
    }
    if (plan.setpoint < leastSetpoint(start)) {
      throw new InputException(TEXT.get("plan.smallStep", leastSetpoint(start)));
    }
    if (!plan.first && !tuner.canAdapt(start)) {
      throw new InputException(TEXT.get("plan.noModel"));
    }
    if (plan.first && plan.testOutput < output + 5) {
      throw new InputException(TEXT.get("plan.weakTest", plan.testOutput, output));
    }
    Edits.check(
        start,
        Map.of(
            tuner.sp,
            plan.setpoint,
            tuner.testOutput,
            plan.first ? plan.testOutput : start.get(tuner.testOutput)));
    limits.require(start.get(tuner.pv), plan.setpoint);
  }

  /** The lowest setpoint that starts an adaption. */
  public static double leastSetpoint(Instance instance) {
    Tuner tuner = Tuner.in(instance.type()).orElseThrow();
    return Math.max(
            instance.get(tuner.pv),
            tuner.phase(instance) == Phase.MANUAL
                ? Double.NEGATIVE_INFINITY
                : instance.get(tuner.sp))
        + instance.get(tuner.minStep);
  }

  @Override
  public Instance start() {
    return start;
  }

  @Override
  public Limits limits() {
    return limits;
  }

  @Override
  public Duration period() {
    return Duration.ofMillis(200);
  }

  @Internal
  @Override
  public List<Variable> parameters() {
    return profile.parameters();
  }

  @Internal
  @Override
  public Optional<Instance> found() {
    return Optional.ofNullable(found);
  }

  private static Map<Variable, Double> all(double value, List<Variable> variables) {
    Map<Variable, Double> values = new LinkedHashMap<>();
    variables.forEach(variable -> values.put(variable, value));
    return values;
  }

  @Override
  public Set<Variable> watched() {
    return start.type().variables().stream()
        .filter(variable -> variable.kind().isSetting())
        .collect(Collectors.toSet());
  }

  /**
   * Only manual ends a running adaption, so the way back leads through it, at the output of before.
   */
  @Override
  public List<Map<Variable, Double>> restoring() {
    Operation operation = start.type().operation();
    Map<Variable, Double> abort = all(0, profile.requests());
    abort.putAll(operation.holding(start));
    abort.put(profile.abortSwitch(start), 1.0);
    Map<Variable, Double> values = start.values(List.of(tuner.sp, tuner.testOutput));
    values.putAll(start.values(profile.results()));
    Map<Variable, Double> mode =
        start.values(operation.switches().stream().map(Operation.Switch::bit).toList());
    mode.put(tuner.man, start.get(tuner.man));
    if (loading().inForce().test(start)) {
      mode.put(loading().command(), 1.0);
    }
    return List.of(abort, values, mode);
  }

  private Commands.Loading loading() {
    return ControllerProfile.of(start.type()).commands().loading().orElseThrow();
  }

  /** What puts the parameters of before the test back into force. */
  @Override
  public Map<Variable, Double> earlierParameters() {
    Map<Variable, Double> values = start.values(profile.results());
    // The command brings these back, and without a bump.
    values.keySet().removeAll(loading().active());
    values.put(loading().command(), 1.0);
    return values;
  }

  @Override
  public List<Map<Variable, Double>> finishing() {
    return takeBack ? restoring() : List.of();
  }

  @Override
  public Turn advance(Instance now, double seconds) {
    Phase phase = tuner.phase(now);
    Status requesting =
        new Status(TEXT.get("phase.request"), TEXT.get("tuner.request"), Double.NaN);
    Status cooling =
        new Status(
            TEXT.get("phase.cooling"), TEXT.get("tuner.cooling"), 8 * profile.times(now).delay());
    return switch (stage) {
      case REST -> rest(now, seconds);
      case REQUEST ->
          now.bool(tuner.adaptFirst)
              ? patiently(requesting, seconds)
              : next(Stage.STEP, seconds, requesting, stepValues(now));
      case STEP ->
          phase.isTuning()
              ? next(Stage.HEAT, seconds, status(now), Map.of())
              : phase == Phase.CLOSING ? Turn.waiting(status(now)) : patiently(requesting, seconds);
      case HEAT -> phase.isTuning() ? Turn.waiting(status(now)) : heated(now, seconds, cooling);
      case COOL_REQUEST ->
          now.bool(profile.coolingTest().orElseThrow().request())
              ? patiently(cooling, seconds)
              : next(Stage.COOL, seconds, cooling, Map.of());
      case COOL ->
          phase.isTuning()
              ? Turn.waiting(cooling)
              : now.get(profile.coolingTest().orElseThrow().status()) == 0
                  ? cutShort(cooling)
                  : done(now, cooling);
    };
  }

  private Turn rest(Instance now, double seconds) {
    double restTime = Math.min(LONGEST_REST, limits.time().toSeconds() / 15.0) / 2;
    recent.add(new double[] {seconds, now.get(tuner.pv)});
    recent.removeIf(sample -> sample[0] < seconds - restTime);
    double drift =
        recent.size() < 4
            ? 0
            : Baseline.of(
                    new Recording(
                        recent.stream().mapToDouble(sample -> sample[0]).toArray(),
                        new double[recent.size()],
                        recent.stream().mapToDouble(sample -> sample[1]).toArray()))
                .drift();
    double patience = limits.time().toSeconds() / 4.0;
    Status status =
        new Status(
            TEXT.get("phase.rest"),
            seconds < restTime ? TEXT.get("rest.measuring") : TEXT.get("rest.drifting", 60 * drift),
            seconds < restTime ? restTime : patience);
    if (seconds < restTime
        || (Math.abs(drift) * restTime > 0.01 * (plan.setpoint - now.get(tuner.pv))
            && seconds < patience)) {
      return Turn.waiting(status);
    }
    Map<Variable, Double> request = new LinkedHashMap<>();
    request.put(tuner.testOutput, plan.first ? plan.testOutput : start.get(tuner.testOutput));
    request.put(plan.first ? tuner.adaptFirst : tuner.adaptOn, 1.0);
    return next(Stage.REQUEST, seconds, status, request);
  }

  /** The mode is written last: leaving manual towards the old setpoint could start the tuner. */
  private Map<Variable, Double> stepValues(Instance now) {
    Map<Variable, Double> values = now.type().operation().switchTo(now, false);
    values.put(tuner.sp, plan.setpoint);
    return values;
  }

  private Turn heated(Instance now, double seconds, Status cooling) {
    if (now.integer(tuner.statusD) == Tuner.NO_DESIGN) {
      return Turn.ending(
          status(now),
          Ending.of(
              Ending.Cause.FAILED,
              "noDesign",
              tuner.diagnoses(now).stream()
                  .map(Tuner.Diagnosis::meaning)
                  .collect(Collectors.joining(" "))));
    }
    // Manual ends an adaption without a word, even if it is too short for a reading to show it.
    if (now.integer(tuner.statusD) == 0
        || !tuner.knowsProcess(now)
        || Change.between(start, now, profile.model()::contains).isEmpty()) {
      return cutShort(status(now));
    }
    return profile
        .coolingTest()
        .filter(any -> plan.cooling)
        .map(test -> next(Stage.COOL_REQUEST, seconds, cooling, Map.of(test.request(), 1.0)))
        .orElseGet(() -> done(now, status(now)));
  }

  private static Turn cutShort(Status status) {
    return Turn.ending(status, Ending.of(Ending.Cause.INTERFERENCE, "cutShort"));
  }

  private Turn done(Instance now, Status status) {
    found = now;
    return Turn.ending(status, Ending.of(Ending.Cause.DONE, "done"));
  }

  private Turn next(Stage following, double seconds, Status status, Map<Variable, Double> writes) {
    stage = following;
    stageStart = seconds;
    return Turn.writing(status, writes);
  }

  private Turn patiently(Status status, double seconds) {
    return seconds - stageStart
            < LEAST_PATIENCE
                + 10 * ControllerProfile.of(start.type()).interval().applyAsDouble(start)
        ? Turn.waiting(status)
        : Turn.ending(status, Ending.of(Ending.Cause.FAILED, "ignored"));
  }

  private Status status(Instance now) {
    Phase phase = tuner.phase(now);
    double known = plan.first ? Double.NaN : 8 * profile.times(start).delay();
    return new Status(
        phase.label(),
        phase.meaning(),
        phase == Phase.SETTLING
            ? 5 * profile.times(now).reset()
            : phase == Phase.SEARCH ? known : Double.NaN);
  }
}
