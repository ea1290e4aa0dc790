package loopdesk.core.guided;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import loopdesk.core.base.InputException;
import loopdesk.core.base.Texts;
import loopdesk.core.db.Edits;
import loopdesk.core.db.Instance;
import loopdesk.core.db.Operation;
import loopdesk.core.db.Variable;
import loopdesk.core.profile.ControllerProfile;
import loopdesk.core.profile.OwnTuner;
import loopdesk.core.profile.Scales;
import loopdesk.core.tuning.TunedBlock;
import org.jspecify.annotations.Nullable;

/**
 * Operates the tuner within a controller such as FB58, and watches it. A finished test leaves the
 * loop in automatic, with the tuner's parameters.
 */
final class OwnTunerTest implements SelfTuning {
  private static final Texts TEXT = Texts.of("guided");
  private static final double LONGEST_REST = 60;

  private enum Sent {
    NOTHING,
    REQUEST,
    START
  }

  private final Instance start;
  private final ControllerProfile profile;
  private final OwnTuner tuner;
  private final TestOrder order;
  private Sent sent = Sent.NOTHING;
  private double sentAt;
  private volatile @Nullable Instance found;

  /**
   * @throws InputException if the step has no room, or the limits do not hold the test
   */
  OwnTunerTest(Instance start, TestOrder order) {
    this.start = start.copy();
    this.order = order;
    profile = ControllerProfile.of(start.type());
    tuner = OwnTuner.of(start.type()).orElseThrow();
    Edits.check(start, Map.of(profile.setpoint(), order.size(), tuner.step(), order.testOutput()));
    double room = room(start, order.testOutput());
    if (!(Math.min(room, Math.abs(order.testOutput())) >= tuner.leastStep())) {
      throw new InputException(
          TEXT.get("own.noRoom", tuner.step(), tuner.leastStep(), Math.max(0, room)));
    }
    order.limits().require(start.get(profile.processValue()), order.size());
    double way = order.size() - start.get(profile.processValue());
    if (movesSetpoint() && way * order.testOutput() * sign(start) <= 0) {
      throw new InputException(TEXT.get("own.wrongWay", tuner.step()));
    }
  }

  /** Positive if a step up raises the process variable, going by the present gain. */
  private static double sign(Instance now) {
    TunedBlock block = TunedBlock.of(now);
    return Math.signum(block.present().gain() * block.outputFactor());
  }

  /** How far the output can go in the direction of this step. */
  private static double room(Instance now, double step) {
    Scales scales = ControllerProfile.of(now.type()).scales(now);
    double output = now.type().operation().manualValue().orElseThrow().holdingAt(now);
    return step > 0 ? scales.highLimit() - output : output - scales.lowLimit();
  }

  /** At the operating point, with the block's own step turned to where there is room for it. */
  static TestOrder suggested(Instance now, Set<TestOrder.Extra> extras) {
    double step = now.get(OwnTuner.of(now.type()).orElseThrow().step());
    boolean turned = room(now, step) < Math.min(Math.abs(step), room(now, -step));
    double setpoint = now.get(ControllerProfile.of(now.type()).setpoint());
    Limits near = Suggestion.of(now, Excitation.OUTPUT).limits();
    return new TestOrder(
        TestKind.OWN_TUNER,
        setpoint,
        turned ? -step : step,
        new Limits(
            Math.min(near.low(), Math.floor(setpoint - 10)),
            Math.max(near.high(), Math.ceil(setpoint + 10)),
            near.time()),
        extras);
  }

  /** A setpoint that is only the present one, as it was shown and typed, is no step. */
  private boolean movesSetpoint() {
    double present = start.get(profile.setpoint());
    return Math.abs(order.size() - present) > 1e-5 * Math.abs(present);
  }

  @Override
  public Instance start() {
    return start;
  }

  @Override
  public Limits limits() {
    return order.limits();
  }

  @Override
  public Duration period() {
    return Duration.ofMillis(200);
  }

  @Override
  public Set<Variable> watched() {
    return start.type().variables().stream()
        .filter(variable -> variable.kind().isSetting() || variable.equals(tuner.request()))
        .collect(Collectors.toSet());
  }

  @Override
  public Optional<Instance> found() {
    return Optional.ofNullable(found);
  }

  @Override
  public List<Variable> parameters() {
    return tuner.parameters();
  }

  @Override
  public Map<Variable, Double> earlierParameters() {
    return start.values(tuner.parameters());
  }

  /**
   * Manual does not stop the tuner, and an abort would resume automatic at the stepped output. So
   * manual is made ready first, at the output of before, and takes over when the request is
   * cleared.
   */
  @Override
  public List<Map<Variable, Double>> restoring() {
    Operation operation = profile.operation();
    Operation.ManualValue value = operation.manualValue().orElseThrow();
    Variable manual = operation.intoManual(start).orElseThrow().bit();
    Map<Variable, Double> hold =
        Map.of(
            manual,
            1.0,
            value.variable(),
            start.isManual() ? start.get(value.variable()) : value.holdingAt(start));
    Map<Variable, Double> values = start.values(List.of(profile.setpoint(), tuner.step()));
    values.putAll(start.values(tuner.parameters()));
    values.putAll(start.values(tuner.sets()));
    // A tuner that was just finishing has gone to automatic by itself, so manual is set once more.
    return List.of(
        hold,
        Map.of(tuner.request(), 0.0, tuner.start(), 0.0),
        hold,
        values,
        start.values(List.of(manual)));
  }

  @Override
  public List<Map<Variable, Double>> finishing() {
    return order.extras().contains(TestOrder.Extra.TAKE_BACK) ? restoring() : List.of();
  }

  @Override
  public Turn advance(Instance now, double seconds) {
    OwnTuner.Stage stage = tuner.stage().apply(now);
    double cycle = profile.interval().applyAsDouble(start);
    double rest = Math.max(10 * cycle, Math.min(LONGEST_REST, limits().time().toSeconds() / 20.0));
    Status resting = new Status(TEXT.get("phase.rest"), TEXT.get("rest.measuring"), rest);
    if (sent == Sent.NOTHING) {
      return send(
          Sent.REQUEST,
          seconds,
          resting,
          Map.of(tuner.step(), order.testOutput(), tuner.request(), 1.0));
    }
    boolean waited = seconds - sentAt >= rest;
    return switch (stage) {
      case READY ->
          !waited
              ? Turn.waiting(resting)
              : sent == Sent.REQUEST
                  ? send(
                      Sent.START,
                      seconds,
                      resting,
                      movesSetpoint()
                          ? Map.of(profile.setpoint(), order.size())
                          : Map.of(tuner.start(), 1.0))
                  : Turn.ending(resting, Ending.of(Ending.Cause.FAILED, "ignored"));
      case STEPPING -> Turn.waiting(status("stepping"));
      case CHECKING -> Turn.waiting(status("checking"));
      case FINISHED, IDLE ->
          sent == Sent.REQUEST && now.bool(tuner.request()) && !waited
              ? Turn.waiting(resting)
              : Turn.ending(status("checking"), ending(now, stage));
    };
  }

  private Ending ending(Instance now, OwnTuner.Stage stage) {
    String doubts = String.join(" ", tuner.doubts().apply(now));
    if (sent == Sent.START && stage == OwnTuner.Stage.FINISHED) {
      found = now;
      return new Ending(Ending.Cause.DONE, (TEXT.get("end.done") + " " + doubts).strip());
    }
    return doubts.isEmpty() || sent != Sent.START
        ? Ending.of(Ending.Cause.FAILED, "ignored")
        : Ending.of(Ending.Cause.FAILED, "noDesign", doubts);
  }

  private static Status status(String key) {
    return new Status(TEXT.get("own." + key), TEXT.get("own." + key + ".help"), Double.NaN);
  }

  private Turn send(Sent what, double seconds, Status status, Map<Variable, Double> values) {
    sent = what;
    sentAt = seconds;
    return Turn.writing(status, values);
  }
}
