package loopdesk.core.guided;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import loopdesk.core.base.InputException;
import loopdesk.core.base.Texts;
import loopdesk.core.db.Change;
import loopdesk.core.db.Edits;
import loopdesk.core.db.Instance;
import loopdesk.core.db.Role;
import loopdesk.core.db.Variable;
import loopdesk.core.selftuner.Phase;
import loopdesk.core.selftuner.Tuner;
import loopdesk.core.tuning.Recording;

/**
 * Operates a TUN_EC or TUN_ES through an adaption, and watches it. A finished test stays at its new
 * setpoint.
 */
public final class TunerTest implements Experiment {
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
  private final Plan plan;
  private final Limits limits;
  private final Deque<double[]> recent = new ArrayDeque<>();
  private Stage stage = Stage.REST;
  private double stageStart;

  /**
   * @throws InputException if the tuner as it stands cannot run this plan within these limits
   */
  public TunerTest(Instance start, Plan plan, Limits limits) {
    this.start = start.copy();
    this.plan = plan;
    this.limits = limits;
    tuner = Tuner.in(start.type()).orElseThrow();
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
    Edits.check(start, Map.of(tuner.sp, plan.setpoint, tuner.testOutput, plan.testOutput));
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

  private Stream<Variable> named(String... names) {
    return Stream.of(names).flatMap(name -> tuner.find(name).stream());
  }

  private Map<Variable, Double> all(double value, String... names) {
    Map<Variable, Double> values = new LinkedHashMap<>();
    named(names).forEach(variable -> values.put(variable, value));
    return values;
  }

  @Override
  public Set<Variable> watched() {
    return named("SP", "MAN_ON", "LMNS_ON", "LHLM_TUN").collect(Collectors.toSet());
  }

  /**
   * Only manual ends a running adaption, so the way back leads through it, at the output of before.
   */
  @Override
  public List<Map<Variable, Double>> restoring() {
    Map<Variable, Double> abort = all(0, "ADAPT1ST", "ADAPT_ON", "COOLID_ON");
    abort.put(
        tuner.man,
        Math.max(-100, Math.min(100, start.get(start.type().role(Role.OUTPUT).orElseThrow()))));
    abort.put(
        tuner
            .find("LMNS_ON")
            .filter(signals -> start.get(tuner.variable("LMNR_ON")) == 0)
            .orElse(tuner.manOn),
        1.0);
    Map<Variable, Double> values = Excitation.present(start, named("SP", "LHLM_TUN"));
    values.putAll(earlierParameters());
    return List.of(abort, values, Excitation.present(start, named("MAN_ON", "LMNS_ON", "MAN")));
  }

  /** What puts the parameters of before the test back into force. */
  public Map<Variable, Double> earlierParameters() {
    Map<Variable, Double> values =
        Excitation.present(
            start,
            named(
                "PI_CON.GAIN",
                "PI_CON.TI",
                "PID_CON.GAIN",
                "PID_CON.TI",
                "PID_CON.TD",
                "CONZ_ON",
                "CON_ZONE",
                "RATIOFAC",
                "PROCESS.GAIN"));
    values.putAll(all(1, "LOAD_PAR"));
    return values;
  }

  @Override
  public List<Map<Variable, Double>> finishing() {
    return List.of();
  }

  @Override
  public Turn advance(Instance now, double seconds) {
    Phase phase = tuner.phase(now);
    Status requesting =
        new Status(TEXT.get("phase.request"), TEXT.get("tuner.request"), Double.NaN);
    Status cooling =
        new Status(
            TEXT.get("phase.cooling"),
            TEXT.get("tuner.cooling"),
            8 * now.get(tuner.variable("TU")));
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
          now.get(tuner.variable("COOLID_ON")) != 0
              ? patiently(cooling, seconds)
              : next(Stage.COOL, seconds, cooling, Map.of());
      case COOL ->
          phase.isTuning()
              ? Turn.waiting(cooling)
              : Turn.ending(cooling, Ending.of(Ending.Cause.DONE, "done"));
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
    Map<Variable, Double> request =
        all(plan.first ? plan.testOutput : start.get(tuner.testOutput), "LHLM_TUN");
    request.put(plan.first ? tuner.adaptFirst : tuner.adaptOn, 1.0);
    return next(Stage.REQUEST, seconds, status, request);
  }

  /**
   * The setpoint goes first: leaving manual towards the old one could be the step that starts the
   * tuner.
   */
  private Map<Variable, Double> stepValues(Instance now) {
    return Change.same(now.get(tuner.sp), tuner.sp.type().stored(plan.setpoint))
        ? all(0, "MAN_ON", "LMNS_ON")
        : all(plan.setpoint, "SP");
  }

  private Turn heated(Instance now, double seconds, Status cooling) {
    if (now.integer(tuner.statusD) == Tuner.NO_DESIGN || !tuner.knowsProcess(now)) {
      return Turn.ending(
          status(now),
          Ending.of(
              Ending.Cause.FAILED,
              "noDesign",
              tuner.diagnoses(now).stream()
                  .map(Tuner.Diagnosis::meaning)
                  .collect(Collectors.joining(" "))));
    }
    return plan.cooling && tuner.find("COOLID_ON").isPresent()
        ? next(Stage.COOL_REQUEST, seconds, cooling, all(1, "COOLID_ON"))
        : Turn.ending(status(now), Ending.of(Ending.Cause.DONE, "done"));
  }

  private Turn next(Stage following, double seconds, Status status, Map<Variable, Double> writes) {
    // After the setpoint, the mode is still to come.
    stage = writes.containsKey(tuner.sp) ? stage : following;
    stageStart = seconds;
    return Turn.writing(status, writes);
  }

  private Turn patiently(Status status, double seconds) {
    return seconds - stageStart < LEAST_PATIENCE + 5 * start.seconds(tuner.variable("CYCLE"))
        ? Turn.waiting(status)
        : Turn.ending(status, Ending.of(Ending.Cause.FAILED, "ignored"));
  }

  private Status status(Instance now) {
    Phase phase = tuner.phase(now);
    double known = plan.first ? Double.NaN : 8 * start.get(tuner.variable("TU"));
    return new Status(
        phase.label(),
        phase.meaning(),
        phase == Phase.SETTLING
            ? 5 * now.seconds(tuner.variable("TI"))
            : phase == Phase.SEARCH ? known : Double.NaN);
  }
}
