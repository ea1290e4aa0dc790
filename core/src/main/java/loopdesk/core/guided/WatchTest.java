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
import loopdesk.core.base.Numbers;
import loopdesk.core.base.Texts;
import loopdesk.core.db.Instance;
import loopdesk.core.db.Kind;
import loopdesk.core.db.Mode;
import loopdesk.core.db.Variable;
import loopdesk.core.profile.ControllerProfile;
import loopdesk.core.tuning.FitWarning;
import loopdesk.core.tuning.Identification;
import loopdesk.core.tuning.Recording;
import loopdesk.core.tuning.Steps;
import loopdesk.core.tuning.TunedBlock;
import org.jspecify.annotations.Nullable;

/**
 * Identifies the process from steps that an operator makes on the plant's own panel. It writes
 * nothing: it says when the loop is quiet, notices the step, and says when to go back. The way back
 * must confirm the model; if it does not, it asks for another step.
 */
@Internal
public final class WatchTest implements Identifying {
  private static final Texts TEXT = Texts.of("watch");
  private static final int LEAST_SAMPLES = 30;

  /** After this many reset times without a response, there will be none. */
  private static final double SILENT = 6;

  private enum Phase {
    REST,
    ASK,
    STEP,
    ASK_BACK,
    BACK
  }

  private final Instance start;
  private final Limits limits;
  private final Set<Variable> wired;
  private final TunedBlock block;
  private final OperatorStep step;
  private final Observations inAutomatic = new Observations(true);
  private final Observations inAnyMode = new Observations(false);
  private final RunningFit fit;
  private final double pace;
  private final double restTime;
  private Phase phase = Phase.REST;
  private boolean again;
  private double phaseStart;
  private double restStart;
  private double stepStart;
  private double nextLook;
  private double lastManual = Double.NEGATIVE_INFINITY;
  private double drift;
  private @Nullable Identification outward;
  private volatile Map<Variable, Double> wanted = Map.of();
  private volatile String reminder = "";

  /** {@code wired} are the settings that the program is known to supply. */
  WatchTest(
      Instance start,
      double size,
      Limits limits,
      Set<Variable> wired,
      Function<Recording, Identification> identifier) {
    if (size == 0 || !Double.isFinite(size)) {
      throw new InputException(Texts.of("guided").get("plan.noStep"));
    }
    this.start = start.copy();
    this.limits = limits;
    this.wired = Set.copyOf(wired);
    block = TunedBlock.of(start);
    fit = new RunningFit(identifier.andThen(inAnyMode::doubt));
    pace = StepTest.pace(start);
    restTime =
        Math.max(
            LEAST_SAMPLES * Math.max(block.cycle(), period().toMillis() / 1000.0),
            Math.min(pace, limits.time().toSeconds() / 15.0));
    step = new OperatorStep(start, size);
    step.rest(
        start,
        block.isStepController() ? 0 : start.get(ControllerProfile.of(start.type()).output()));
  }

  /** What the operator is being asked to enter; nothing while there is only waiting to do. */
  public Map<Variable, Double> wanted() {
    return wanted;
  }

  @Override
  public Optional<Identification> fit() {
    return fit.usable();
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
    return StepTest.period(block);
  }

  @Override
  public boolean onlyWatches() {
    return true;
  }

  @Override
  public String reminder() {
    return reminder;
  }

  /**
   * Those that change what the recorded values mean. The tuning may change: the output is measured.
   */
  @Override
  public Set<Variable> watched() {
    return start.type().variables().stream()
        .filter(each -> each.kind() == Kind.PARAMETER && !wired.contains(each))
        .filter(
            each ->
                !block.parameters().containsKey(each)
                    && !start.type().operation().isOperators(each))
        .collect(Collectors.toSet());
  }

  @Override
  public List<Map<Variable, Double>> restoring() {
    return List.of();
  }

  @Override
  public void sample(Instance now, double seconds) {
    inAutomatic.add(now, seconds);
    inAnyMode.add(now, seconds);
  }

  @Override
  public Turn advance(Instance now, double seconds) {
    lastManual = now.mode() == Mode.AUTOMATIC ? lastManual : seconds;
    double output = inAnyMode.output();
    boolean done = false;
    switch (phase) {
      case REST, ASK -> {
        if (step.isMade(now, output)) {
          restStart = Math.max(restStart, seconds - 2 * restTime);
          stepStart = seconds;
          outward = null;
          begin(Phase.STEP, seconds, restTime / 2);
        } else if (phase == Phase.REST && isQuiet(seconds)) {
          begin(Phase.ASK, seconds, 0);
        }
      }
      case STEP, ASK_BACK -> {
        if (step.isTakenBack(now, output)) {
          begin(
              Phase.BACK,
              seconds,
              Math.min(seconds - stepStart, Math.max(restTime, expected())) * 0.7);
        } else if (phase == Phase.STEP && hasSeenEnough(seconds)) {
          begin(Phase.ASK_BACK, seconds, 0);
        }
      }
      case BACK -> done = refit(seconds) && judge(now, seconds);
    }
    boolean stepped = phase == Phase.STEP || phase == Phase.ASK_BACK;
    reminder = stepped ? step.request(true) : "";
    wanted = phase == Phase.ASK || phase == Phase.ASK_BACK ? step.wanted(stepped) : Map.of();
    return done
        ? Turn.ending(status(), Ending.of(Ending.Cause.DONE, "done"))
        : Turn.waiting(status());
  }

  /** A loop that never comes to rest is stepped all the same, after a quarter of the time. */
  private boolean isQuiet(double seconds) {
    if (seconds < nextLook || seconds - phaseStart < restTime) {
      return false;
    }
    nextLook = seconds + restTime / 10;
    Recording rest = inAnyMode.since(seconds - restTime);
    if (rest.size() < 4) {
      return false;
    }
    Baseline baseline = Baseline.of(rest);
    step.clear(baseline.noise());
    double move =
        step.isOfOutput() ? Math.max(20, Math.abs(baseline.level())) / 10 : Math.abs(step.size());
    drift =
        Math.abs(baseline.drift()) * restTime > Math.max(0.02 * move, 1.5 * baseline.noise())
            ? baseline.drift()
            : 0;
    return drift == 0 || seconds - phaseStart > limits.time().toSeconds() / 4.0;
  }

  private boolean hasSeenEnough(double seconds) {
    double held = seconds - stepStart;
    if (refit(seconds) && fit().filter(Identification::isCertain).isPresent()) {
      outward = fit().orElseThrow();
      return true;
    }
    return fit.isExhausted(held, pace) || held > 0.4 * (limits.time().toSeconds() - stepStart);
  }

  /** True if the model is confirmed. If it never will be, the test begins again. */
  private boolean judge(Instance now, double seconds) {
    Optional<Identification> whole = fit.latest();
    Identification first = outward;
    double waited = seconds - phaseStart;
    boolean silent = whole.filter(known -> !known.has(FitWarning.Cause.NO_RESPONSE)).isEmpty();
    boolean confirms =
        fit()
            .filter(
                known ->
                    first == null
                        || RunningFit.agree(first, known, block.goal().withDerivative(false)))
            .isPresent();
    if (confirms && (whole.orElseThrow().isCertain() || fit.isExhausted(waited, pace))) {
      return true;
    }
    if ((!confirms && !silent) || waited > SILENT * Math.max(pace, expected())) {
      if (silent || confirms) {
        step.grow();
      }
      again = true;
      fit.forget();
      step.rest(now, inAnyMode.output());
      restStart = seconds;
      begin(Phase.REST, seconds, 0);
    }
    return false;
  }

  /** Fits at times that grow geometrically, so the work stays in proportion. True if it did. */
  private boolean refit(double seconds) {
    if (seconds < nextLook) {
      return false;
    }
    nextLook = seconds + (seconds - stepStart) / 4;
    fit.update((lastManual < restStart ? inAutomatic : inAnyMode).since(restStart));
    return true;
  }

  private void begin(Phase next, double seconds, double untilLook) {
    phase = next;
    phaseStart = seconds;
    nextLook = seconds + untilLook;
  }

  /**
   * How long a step takes to show the process. Before there is a model, the reset time hints at it.
   */
  private double expected() {
    return fit()
        .map(Identification::model)
        .map(model -> model.deadTime() + 2.5 * (model.lag1() + model.lag2()))
        .orElse(2 * pace);
  }

  private Status status() {
    String name = TEXT.get(phase == Phase.REST && again ? "phase.again" : "phase." + phase);
    double wait = phase == Phase.BACK ? 0.7 * expected() : expected();
    return switch (phase) {
      case REST ->
          new Status(
              name,
              TEXT.get(drift == 0 ? "rest" : "rest.drifting", 60 * drift),
              drift == 0 ? restTime : Double.NaN);
      case ASK, ASK_BACK -> new Status(name, step.request(phase == Phase.ASK_BACK), Double.NaN);
      case STEP, BACK ->
          new Status(
              name,
              TEXT.get("wait." + phase, Numbers.showSeconds(Steps.round(Math.max(1, wait)))),
              wait);
    };
  }
}
