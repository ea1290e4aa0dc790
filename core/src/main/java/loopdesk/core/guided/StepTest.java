package loopdesk.core.guided;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import loopdesk.core.base.InputException;
import loopdesk.core.base.Internal;
import loopdesk.core.base.Texts;
import loopdesk.core.db.Change;
import loopdesk.core.db.Edits;
import loopdesk.core.db.Instance;
import loopdesk.core.db.Kind;
import loopdesk.core.db.Mode;
import loopdesk.core.db.Variable;
import loopdesk.core.profile.ControllerProfile;
import loopdesk.core.tuning.FitWarning;
import loopdesk.core.tuning.Identification;
import loopdesk.core.tuning.Identifier;
import loopdesk.core.tuning.Recording;
import loopdesk.core.tuning.TunedBlock;
import org.jspecify.annotations.Nullable;

/**
 * Identifies the process behind a plain controller. It measures noise and drift, steps until the
 * model is certain, and steps back. The way back must confirm the model; if it does not, something
 * else moved the process, and the test starts again.
 *
 * <p>A thorough test makes two steps one way and one back, each until it has settled. The second
 * shows whether the gain changes along the way, and the third the valve's backlash.
 */
public final class StepTest implements Identifying {
  private static final Texts TEXT = Texts.of("guided");
  private static final int LEAST_SAMPLES = 30;

  /** A step is taken back once the process variable has gone this share of the way to a limit. */
  private static final double NEAR_LIMIT = 0.75;

  /** The times of the process's lags for which a thorough test holds each step. */
  private static final double LEG = 4;

  private enum Phase {
    HOLD,
    REST,
    STEP,
    FURTHER,
    /** By one of a thorough test's two steps. */
    REVERSE,
    BACK
  }

  private final Instance start;
  private final Excitation excitation;
  private final double step;
  private final Limits limits;
  private final boolean thorough;
  private final Set<Variable> wired;
  private final TunedBlock block;
  private final ControllerProfile profile;
  private final Lever lever;
  private final Observations seen;
  private final RunningFit fit;
  private final double restTime;
  private Phase phase = Phase.HOLD;
  private int attempt = 1;
  private double phaseStart;
  private double restStart;
  private double stepStart;
  private double nextFit;
  private double legTime;
  private double outputAtRest;
  private @Nullable Identification outward;
  private volatile Baseline baseline = new Baseline(0, 0, 0);

  /**
   * Plans a test; {@code step} is in the unit of the setpoint or of the manual value.
   *
   * @throws InputException if the loop as it stands cannot take this step within these limits
   */
  public StepTest(Instance start, Excitation excitation, double step, Limits limits) {
    this(start, excitation, step, limits, false, Set.of(), Identifier::identify);
  }

  /** {@code wired} are the settings that the program is known to move. */
  StepTest(
      Instance start,
      Excitation excitation,
      double step,
      Limits limits,
      boolean thorough,
      Set<Variable> wired,
      Function<Recording, Identification> identifier) {
    seen = new Observations(excitation == Excitation.SETPOINT);
    fit = new RunningFit(identifier.andThen(seen::doubt));
    this.start = start.copy();
    this.excitation = excitation;
    this.step = step;
    this.limits = limits;
    this.thorough = thorough;
    this.wired = Set.copyOf(wired);
    block = TunedBlock.of(start);
    profile = ControllerProfile.of(start.type());
    lever = new Lever(this.start, excitation);
    restTime =
        Math.max(
            LEAST_SAMPLES * Math.max(block.cycle(), period().toMillis() / 1000.0),
            Math.min(pace(start), limits.time().toSeconds() / 15.0));
    requireRoom();
  }

  private void requireRoom() {
    if (step == 0 || !Double.isFinite(step)) {
      throw new InputException(TEXT.get("plan.noStep"));
    }
    if (start.mode() == Mode.OVERRIDDEN || start.mode() == Mode.TUNING) {
      throw new InputException(
          TEXT.get(start.mode() == Mode.TUNING ? "plan.busy" : "plan.overridden"));
    }
    double setpoint = start.get(profile.setpoint()) + reach();
    if (excitation == Excitation.SETPOINT) {
      if (start.isManual()) {
        throw new InputException(TEXT.get("plan.manual"));
      }
      Edits.check(start, Map.of(profile.setpoint(), setpoint));
    } else if (!lever.timesMotor()) {
      double target = start.get(profile.output()) + reach() * block.outputFactor();
      if (!(target >= block.outputLow() && target <= block.outputHigh())) {
        throw new InputException(
            TEXT.get("plan.outputRange", target, block.outputLow(), block.outputHigh()));
      }
    }
    Headroom.require(start, excitation, step);
    limits.require(
        start.get(profile.processValue()),
        excitation == Excitation.SETPOINT ? setpoint : (limits.low() + limits.high()) / 2);
  }

  private double reach() {
    return thorough ? 2 * step : step;
  }

  /** Whether the type is a controller that this test can drive. */
  public static boolean suits(Instance instance) {
    return TunedBlock.find(instance).isPresent()
        && ControllerProfile.find(instance.type())
            .filter(each -> each.operation().hasManual())
            .isPresent();
  }

  /** The controller's reset time is the only hint of the process's pace, unless it has none. */
  static double pace(Instance instance) {
    TunedBlock block = TunedBlock.of(instance);
    return Math.max(10 * block.cycle(), block.present().hasIntegral() ? block.present().ti() : 60);
  }

  /** The model so far, if the process has responded and the model explains it. */
  @Override
  public Optional<Identification> fit() {
    return fit.usable();
  }

  public Baseline baseline() {
    return baseline;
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
    return period(block);
  }

  /** Pulses must be seen to be counted, so a step controller is read at every call. */
  static Duration period(TunedBlock block) {
    return Duration.ofMillis(
        Math.round(
            1000
                * Math.max(
                    block.isStepController() ? 0.02 : 0.05,
                    Math.min(block.cycle(), block.isStepController() ? 0.1 : 1))));
  }

  @Override
  public Set<Variable> watched() {
    return start.type().variables().stream()
        .filter(
            variable ->
                variable.kind().isSetting()
                    || variable.kind() == Kind.COMMAND
                    || profile.operation().isOperators(variable))
        .collect(Collectors.toSet());
  }

  /** In manual, a setpoint that a master moves does no harm. An operator's comes in one step. */
  @Internal
  @Override
  public boolean isDisturbedBy(Change change) {
    Variable variable = change.variable();
    if (variable.equals(profile.setpoint())) {
      return excitation == Excitation.SETPOINT
          || !(wired.contains(variable)
              || Math.abs(change.to() - change.from()) < (limits.high() - limits.low()) / 100);
    }
    return !wired.contains(variable) || profile.operation().isOperators(variable);
  }

  @Internal
  @Override
  public boolean timesMotor() {
    return lever.timesMotor();
  }

  @Internal
  @Override
  public Map<Variable, Double> farthest() {
    return lever.farthest(reach());
  }

  @Override
  public List<Map<Variable, Double>> restoring() {
    return lever.restoring();
  }

  @Override
  public void sample(Instance now, double seconds) {
    seen.add(now, seconds);
  }

  @Override
  public Turn advance(Instance now, double seconds) {
    return switch (phase) {
      case HOLD -> {
        begin(Phase.REST, seconds);
        yield Turn.writing(resting("rest.measuring"), lever.hold(now));
      }
      case REST -> rest(now, seconds);
      case STEP -> stepped(now, seconds);
      case FURTHER, REVERSE -> leg(now, seconds);
      case BACK -> back(now, seconds);
    };
  }

  private Turn rest(Instance now, double seconds) {
    if (seconds < nextFit || seconds - phaseStart < restTime) {
      return Turn.waiting(
          resting(seconds - phaseStart < restTime ? "rest.measuring" : "rest.drifting"));
    }
    nextFit = seconds + restTime / 10;
    Recording rest = seen.since(seconds - restTime);
    if (rest.size() < 4) {
      return Turn.waiting(resting("rest.measuring"));
    }
    baseline = Baseline.of(rest);
    double move =
        excitation == Excitation.SETPOINT ? Math.abs(step) : (limits.high() - limits.low()) / 5;
    boolean drifts =
        Math.abs(baseline.drift()) * restTime > Math.max(0.02 * move, 1.5 * baseline.noise());
    if (drifts && seconds - phaseStart < limits.time().toSeconds() / 4.0) {
      return Turn.waiting(resting("rest.drifting"));
    }
    if (excitation == Excitation.SETPOINT && Math.abs(step) < 3 * baseline.noise()) {
      return Turn.ending(
          resting("rest.measuring"),
          Ending.of(Ending.Cause.FAILED, "noisy", baseline.noise(), 10 * baseline.noise()));
    }
    restStart = seconds - restTime;
    stepStart = seconds;
    outputAtRest = seen.asked();
    lever.rest(now);
    begin(Phase.STEP, seconds);
    return moving(now);
  }

  private Turn stepped(Instance now, double seconds) {
    double moved = now.get(profile.processValue()) - baseline.level();
    if (isDead(moved, seconds)) {
      return Turn.ending(
          fitting(), Ending.of(Ending.Cause.FAILED, "noResponse", seen.asked() - outputAtRest));
    }
    boolean enough = refit(seconds) && fit().filter(Identification::isCertain).isPresent();
    double held = seconds - stepStart;
    double allowed = limits.time().toSeconds() - stepStart;
    // A level never settles, so a second step would only take it to its limit.
    Optional<Double> leg =
        fit()
            .filter(known -> thorough && !known.model().integrating())
            .filter(known -> known.isCertain() || fit.isExhausted(held, pace(start)))
            .map(
                known ->
                    Math.min(
                        allowed / 3.5,
                        LEG
                            * Math.max(
                                RunningFit.delay(known.model()),
                                excitation == Excitation.SETPOINT ? pace(start) : 0)))
            .filter(any -> !isNearLimit(2 * moved) && held < allowed / 3);
    if (leg.isPresent()) {
      if (held >= leg.get()) {
        legTime = held;
        begin(Phase.FURTHER, seconds);
      }
    } else if (enough
        || fit.isExhausted(held, pace(start))
        || isNearLimit(moved)
        || held > allowed / 2) {
      turnBack(enough, seconds);
    }
    return moving(now);
  }

  private void turnBack(boolean certain, double seconds) {
    outward = certain ? fit.latest().orElse(null) : null;
    begin(Phase.BACK, seconds);
    nextFit = seconds + (seconds - stepStart) * (certain ? 0.7 : 0.3);
  }

  private Turn leg(Instance now, double seconds) {
    if (phase == Phase.FURTHER && isNearLimit(now.get(profile.processValue()) - baseline.level())) {
      turnBack(false, seconds);
    } else if (seconds - phaseStart >= legTime && phase == Phase.FURTHER) {
      begin(Phase.REVERSE, seconds);
    } else if (seconds - phaseStart >= legTime) {
      fit.update(seen.since(restStart));
      return Turn.ending(
          fitting(),
          fit().isPresent()
              ? Ending.of(Ending.Cause.DONE, "done")
              : Ending.of(Ending.Cause.FAILED, "unexplained"));
    }
    return moving(now);
  }

  private boolean isNearLimit(double moved) {
    double room = moved > 0 ? limits.high() - baseline.level() : limits.low() - baseline.level();
    double allowed =
        excitation == Excitation.SETPOINT && moved * step > 0
            ? reach() + (room - reach()) * NEAR_LIMIT
            : room * NEAR_LIMIT;
    return Math.abs(moved) > Math.abs(allowed);
  }

  /** With a dead sensor, the controller would drive its output to the limit and keep it there. */
  private boolean isDead(double moved, double seconds) {
    double output = seen.asked();
    boolean pushed =
        Math.abs(output - outputAtRest) > 0.25 * (block.outputHigh() - block.outputLow())
            || (!block.isStepController()
                && (output >= block.outputHigh() || output <= block.outputLow()));
    return excitation == Excitation.SETPOINT
        && pushed
        && seconds - stepStart > 3 * pace(start)
        && Math.abs(moved) < 0.02 * Math.abs(step) + baseline.noise()
        && fit().isEmpty();
  }

  private Turn back(Instance now, double seconds) {
    Turn moving = moving(now);
    Identification whole =
        refit(seconds) && moving.writes().isEmpty() ? fit.latest().orElse(null) : null;
    if (whole == null) {
      return moving;
    }
    Identification first = outward;
    boolean confirms =
        RunningFit.explains(whole)
            && (first == null
                || RunningFit.agree(first, whole, block.goal().withDerivative(false)));
    if (!confirms && !whole.has(FitWarning.Cause.NO_RESPONSE)) {
      attempt++;
      fit.forget();
      begin(Phase.REST, seconds);
      return Turn.waiting(resting("rest.measuring"));
    }
    return confirms && (whole.isCertain() || fit.isExhausted(seconds - phaseStart, pace(start)))
        ? Turn.ending(fitting(), Ending.of(Ending.Cause.DONE, "done"))
        : moving;
  }

  /** Fits at times that grow geometrically, so the work stays in proportion. True if it did. */
  private boolean refit(double seconds) {
    if (seconds < nextFit) {
      return false;
    }
    nextFit = seconds + (seconds - stepStart) / 4;
    fit.update(seen.since(restStart));
    return true;
  }

  private void begin(Phase next, double seconds) {
    phase = next;
    phaseStart = seconds;
    nextFit = seconds + (next == Phase.STEP ? restTime / 2 : 0);
  }

  /** The writes that put the phase's step in force; none once it is. */
  private Turn moving(Instance now) {
    double offset = phase == Phase.BACK ? 0 : phase == Phase.FURTHER ? 2 * step : step;
    boolean outwards = phase == Phase.STEP || phase == Phase.FURTHER;
    return Turn.writing(
        fitting(), lever.towards(offset, now, (step > 0) == outwards, seen.asked() - outputAtRest));
  }

  private Status resting(String key) {
    return new Status(
        TEXT.get(attempt > 1 ? "phase.again" : "phase.rest", attempt),
        TEXT.get(key, baseline.drift() * 60),
        key.equals("rest.measuring") ? restTime : limits.time().toSeconds() / 4.0);
  }

  private Status fitting() {
    if (phase == Phase.FURTHER || phase == Phase.REVERSE) {
      return new Status(
          TEXT.get(phase == Phase.FURTHER ? "phase.further" : "phase.back"),
          TEXT.get("fit.settling"),
          legTime);
    }
    boolean responds = !Double.isNaN(fit.spread());
    double expected =
        phase == Phase.BACK
            ? 0.7 * (phaseStart - stepStart)
            : fit.latest()
                .filter(any -> responds)
                .map(Identification::model)
                .map(
                    model ->
                        model.deadTime() + (thorough ? LEG : 2.5) * (model.lag1() + model.lag2()))
                .orElse(Double.NaN);
    String waiting =
        !responds
            ? TEXT.get("fit.none")
            : phase == Phase.STEP && fit().filter(Identification::isCertain).isPresent()
                ? TEXT.get("fit.settling")
                : TEXT.get(
                    phase == Phase.BACK ? "fit.confirming" : "fit.uncertain",
                    Math.round(Math.min(999, 100 * fit.spread())),
                    Math.round(100 * Identification.CERTAIN));
    return new Status(
        TEXT.get(phase == Phase.BACK ? "phase.back" : "phase.step"), waiting, expected);
  }
}
