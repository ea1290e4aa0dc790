package loopdesk.core.guided;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import loopdesk.core.base.InputException;
import loopdesk.core.base.Texts;
import loopdesk.core.db.BlockType;
import loopdesk.core.db.Change;
import loopdesk.core.db.Edits;
import loopdesk.core.db.Instance;
import loopdesk.core.db.Modes;
import loopdesk.core.db.Role;
import loopdesk.core.db.Variable;
import loopdesk.core.guided.Ending.Cause;
import loopdesk.core.tuning.Designer;
import loopdesk.core.tuning.FitWarning;
import loopdesk.core.tuning.Goal;
import loopdesk.core.tuning.Identification;
import loopdesk.core.tuning.Identifier;
import loopdesk.core.tuning.LoopAnalysis;
import loopdesk.core.tuning.Recording;
import loopdesk.core.tuning.TunedBlock;
import org.jspecify.annotations.Nullable;

/**
 * Identifies the process behind a plain controller. It measures noise and drift, steps until the
 * model is certain, and steps back. The way back must confirm the model; if it does not, something
 * else moved the process, and the test starts again.
 */
public final class StepTest implements Experiment {
  private static final Texts TEXT = Texts.of("guided");
  private static final int LEAST_SAMPLES = 30;

  /** A step is taken back once the process variable has gone this share of the way to a limit. */
  private static final double NEAR_LIMIT = 0.75;

  /** The Ms that a design for either half of the test may have on the model of the whole. */
  private static final double AGREEING_MS = 1.75;

  /** After this many times the lags, or the reset time, a response is over. */
  private static final double SETTLED = 5;

  private static final double USABLE_SPREAD = 0.4;

  private enum Phase {
    HOLD,
    REST,
    STEP,
    BACK
  }

  private final Instance start;
  private final Excitation excitation;
  private final double step;
  private final Limits limits;
  private final TunedBlock block;
  private final Variable measured;
  private final Observations seen = new Observations();
  private final double restTime;

  private Phase phase = Phase.HOLD;
  private int attempt = 1;
  private double phaseStart;
  private double restStart;
  private double stepStart;
  private double nextFit;
  private double base;
  private double outputAtRest;
  private double spread = Double.NaN;
  private @Nullable Identification outward;
  private volatile Baseline baseline = new Baseline(0, 0, 0);
  private volatile @Nullable Identification fit;

  /**
   * Plans a test; {@code step} is in the unit of the setpoint or of the manual value.
   *
   * @throws InputException if the loop as it stands cannot take this step within these limits
   */
  public StepTest(Instance start, Excitation excitation, double step, Limits limits) {
    this.start = start.copy();
    this.excitation = excitation;
    this.step = step;
    this.limits = limits;
    block = TunedBlock.of(start);
    measured = role(Role.PROCESS_VALUE);
    restTime = restTime(start, limits.time());
    if (step == 0) {
      throw new InputException(TEXT.get("plan.noStep"));
    }
    if (excitation == Excitation.SETPOINT) {
      if (start.isManual()) {
        throw new InputException(TEXT.get("plan.manual"));
      }
      Edits.check(start, Map.of(role(Role.SETPOINT), start.get(role(Role.SETPOINT)) + step));
    } else if (!block.isStepController()) {
      double target = start.get(role(Role.OUTPUT)) + step * block.outputFactor();
      if (target < block.outputLow() || target > block.outputHigh()) {
        throw new InputException(
            TEXT.get("plan.outputRange", target, block.outputLow(), block.outputHigh()));
      }
    }
    limits.require(
        start.get(measured),
        excitation == Excitation.SETPOINT
            ? start.get(role(Role.SETPOINT)) + step
            : (limits.low() + limits.high()) / 2);
  }

  /** Whether the type is a controller that this test can drive. */
  public static boolean suits(Instance instance) {
    return TunedBlock.find(instance).isPresent()
        && Modes.hasManual(instance.type())
        && Stream.of(Role.SETPOINT, Role.PROCESS_VALUE, Role.OUTPUT)
            .allMatch(role -> instance.type().role(role).isPresent());
  }

  /** The controller's reset time is the only hint of the process's pace, unless it has none. */
  static double pace(Instance instance) {
    TunedBlock block = TunedBlock.of(instance);
    return Math.max(10 * block.cycle(), block.present().hasIntegral() ? block.present().ti() : 60);
  }

  private double restTime(Instance instance, Duration limit) {
    return Math.max(
        LEAST_SAMPLES * Math.max(block.cycle(), period().toMillis() / 1000.0),
        Math.min(pace(instance), limit.toSeconds() / 15.0));
  }

  private Variable role(Role role) {
    return start.type().role(role).orElseThrow();
  }

  /** The model so far, if the process has responded and the model explains it. */
  public Optional<Identification> fit() {
    return Optional.ofNullable(fit).filter(StepTest::explains);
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

  /** Pulses must be seen to be counted, so a step controller is read at every call. */
  @Override
  public Duration period() {
    return Duration.ofMillis(
        Math.round(
            1000
                * Math.max(
                    block.isStepController() ? 0.02 : 0.05,
                    Math.min(block.cycle(), block.isStepController() ? 0.1 : 1))));
  }

  /** All settings but those that an outer block passes on to a part, under the same name. */
  @Override
  public Set<Variable> watched() {
    BlockType type = start.type();
    return type.variables().stream()
        .filter(
            variable ->
                variable.kind().isSetting()
                    && type.find(variable.name().replaceFirst(".*\\.", ""))
                        .orElse(variable)
                        .equals(variable))
        .collect(Collectors.toSet());
  }

  @Override
  public List<Map<Variable, Double>> restoring() {
    return excitation.restoring(start);
  }

  @Override
  public void sample(Instance now, double seconds) {
    seen.add(now, seconds);
  }

  @Override
  public Turn advance(Instance now, double seconds) {
    return switch (phase) {
      case HOLD -> hold(now, seconds);
      case REST -> rest(now, seconds);
      case STEP -> stepped(now, seconds);
      case BACK -> back(now, seconds);
    };
  }

  private Turn hold(Instance now, double seconds) {
    begin(Phase.REST, seconds);
    Map<Variable, Double> writes = new LinkedHashMap<>();
    if (excitation == Excitation.OUTPUT) {
      writes.putAll(Modes.switchTo(now, true));
      Excitation.drives(now.type()).forEach(drive -> writes.put(drive, 0.0));
    }
    return Turn.writing(resting("rest.measuring"), writes);
  }

  private Turn rest(Instance now, double seconds) {
    Recording rest = seen.since(seconds - restTime);
    if (seconds < nextFit || seconds - phaseStart < restTime || rest.size() < 4) {
      return Turn.waiting(
          resting(seconds - phaseStart < restTime ? "rest.measuring" : "rest.drifting"));
    }
    nextFit = seconds + restTime / 10;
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
          Ending.of(Cause.FAILED, "noisy", baseline.noise(), 10 * baseline.noise()));
    }
    restStart = seconds - restTime;
    stepStart = seconds;
    outputAtRest = seen.output();
    base =
        excitation == Excitation.SETPOINT
            ? now.get(role(Role.SETPOINT))
            : now.type().role(Role.MANUAL_VALUE).map(now::get).orElse(0.0);
    begin(Phase.STEP, seconds);
    return Turn.writing(fitting(), towards(step, now));
  }

  private Turn stepped(Instance now, double seconds) {
    double moved = now.get(measured) - baseline.level();
    if (isDead(moved, seconds)) {
      return Turn.ending(
          fitting(), Ending.of(Cause.FAILED, "noResponse", seen.output() - outputAtRest));
    }
    double room = moved > 0 ? limits.high() - baseline.level() : limits.low() - baseline.level();
    double allowed =
        excitation == Excitation.SETPOINT && moved * step > 0
            ? step + (room - step) * NEAR_LIMIT
            : room * NEAR_LIMIT;
    boolean enough = refit(seconds) && fit().filter(Identification::isCertain).isPresent();
    if (enough
        || isExhausted(seconds)
        || Math.abs(moved) > Math.abs(allowed)
        || seconds - stepStart > (limits.time().toSeconds() - stepStart) / 2) {
      outward = enough ? fit : null;
      begin(Phase.BACK, seconds);
      nextFit = seconds + (seconds - stepStart) * (enough ? 0.7 : 0.3);
    }
    return Turn.writing(fitting(), towards(phase == Phase.STEP ? step : 0, now));
  }

  /** With a dead sensor, the controller would drive its output to the limit and keep it there. */
  private boolean isDead(double moved, double seconds) {
    double output = seen.output();
    boolean pushed =
        Math.abs(output - outputAtRest) > 0.25 * (block.outputHigh() - block.outputLow())
            || (!block.isStepController()
                && (output >= block.outputHigh() || output <= block.outputLow()));
    return excitation == Excitation.SETPOINT
        && pushed
        && seconds - stepStart > 3 * pace(start)
        && Math.abs(moved) < 0.02 * Math.abs(step) + baseline.noise()
        && !fit().isPresent();
  }

  private Turn back(Instance now, double seconds) {
    Map<Variable, Double> writes = towards(0, now);
    if (refit(seconds) && writes.isEmpty()) {
      Identification whole = fit;
      if (whole != null
          && !whole.has(FitWarning.Cause.NO_RESPONSE)
          && (!explains(whole) || !agrees(whole))) {
        attempt++;
        fit = null;
        spread = Double.NaN;
        begin(Phase.REST, seconds);
        return Turn.waiting(resting("rest.measuring"));
      }
      if (whole != null && (whole.isCertain() || isExhausted(seconds))) {
        return Turn.ending(fitting(), Ending.of(Cause.DONE, "done"));
      }
    }
    return Turn.writing(fitting(), writes);
  }

  /**
   * Once the response is long over, waiting teaches no more. The design allows for the doubt that
   * is left.
   */
  private boolean isExhausted(double seconds) {
    return spread < USABLE_SPREAD
        && fit()
            .filter(known -> !known.has(FitWarning.Cause.TOO_SHORT))
            .map(Identification::model)
            .filter(
                model ->
                    seconds - phaseStart
                        > SETTLED
                            * Math.max(pace(start), model.deadTime() + model.lag1() + model.lag2()))
            .isPresent();
  }

  private static boolean explains(Identification fit) {
    return !fit.has(FitWarning.Cause.NO_RESPONSE) && !fit.has(FitWarning.Cause.POOR_FIT);
  }

  private boolean agrees(Identification whole) {
    Identification first = outward;
    if (first == null) {
      return true;
    }
    Goal goal = block.goal().withDerivative(false);
    return Stream.of(List.of(first, whole), List.of(whole, first))
        .allMatch(
            pair -> {
              LoopAnalysis crossed =
                  LoopAnalysis.of(
                      goal.seen(pair.get(0).model()),
                      Designer.design(pair.get(1), goal).pid(),
                      goal.cycle());
              return crossed.stable() && crossed.ms() < AGREEING_MS;
            });
  }

  /** Fits at times that grow geometrically, so the work stays in proportion. True if it did. */
  private boolean refit(double seconds) {
    if (seconds < nextFit) {
      return false;
    }
    nextFit = seconds + (seconds - stepStart) / 4;
    try {
      Identification fresh = Identifier.identify(seen.since(restStart));
      spread = fresh.has(FitWarning.Cause.NO_RESPONSE) ? Double.NaN : fresh.spread();
      fit = fresh;
    } catch (InputException nothingToFitYet) {
      fit = null;
    }
    return true;
  }

  private void begin(Phase next, double seconds) {
    phase = next;
    phaseStart = seconds;
    nextFit = seconds + (next == Phase.STEP ? restTime / 2 : 0);
  }

  /** The writes that put this offset from the resting value in force; none once it is. */
  private Map<Variable, Double> towards(double offset, Instance now) {
    Map<Variable, Double> values = new LinkedHashMap<>();
    if (excitation == Excitation.SETPOINT || !block.isStepController()) {
      Variable moved = role(excitation == Excitation.SETPOINT ? Role.SETPOINT : Role.MANUAL_VALUE);
      values.put(moved, moved.type().stored(base + offset));
    } else {
      // The motor runs one way in each phase, until the pulses add up to the travel wanted.
      boolean up = (step > 0) == (phase == Phase.STEP);
      double owed = (outputAtRest + offset - seen.output()) * (up ? 1 : -1);
      List<Variable> drives = Excitation.drives(now.type()).toList();
      values.put(drives.get(up ? 1 : 0), 0.0);
      values.put(
          drives.get(up ? 0 : 1), owed > 0 && now.get(up ? "LMNR_HS" : "LMNR_LS") == 0 ? 1.0 : 0.0);
    }
    values.entrySet().removeIf(value -> Change.same(now.get(value.getKey()), value.getValue()));
    return values;
  }

  private Status resting(String key) {
    return new Status(
        TEXT.get(attempt > 1 ? "phase.again" : "phase.rest", attempt),
        TEXT.get(key, baseline.drift() * 60),
        key.equals("rest.measuring") ? restTime : limits.time().toSeconds() / 4.0);
  }

  private Status fitting() {
    Identification known = fit;
    double expected =
        phase == Phase.BACK
            ? 0.7 * (phaseStart - stepStart)
            : known == null || Double.isNaN(spread)
                ? Double.NaN
                : known.model().deadTime() + 2.5 * (known.model().lag1() + known.model().lag2());
    String waiting =
        Double.isNaN(spread)
            ? TEXT.get("fit.none")
            : TEXT.get(
                phase == Phase.BACK ? "fit.confirming" : "fit.uncertain",
                Math.round(Math.min(999, 100 * spread)),
                Math.round(100 * Identification.CERTAIN));
    return new Status(
        TEXT.get(phase == Phase.BACK ? "phase.back" : "phase.step"), waiting, expected);
  }
}
