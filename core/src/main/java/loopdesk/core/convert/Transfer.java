package loopdesk.core.convert;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import loopdesk.core.base.InputException;
import loopdesk.core.base.Numbers;
import loopdesk.core.base.Texts;
import loopdesk.core.block.Signals;
import loopdesk.core.db.Finding;
import loopdesk.core.db.Findings;
import loopdesk.core.db.Instance;
import loopdesk.core.db.Kind;
import loopdesk.core.db.Literals;
import loopdesk.core.db.Mode;
import loopdesk.core.db.Purpose;
import loopdesk.core.db.Role;
import loopdesk.core.db.Variable;
import loopdesk.core.profile.Actions;
import loopdesk.core.profile.Actuator;
import loopdesk.core.profile.Algorithm;
import loopdesk.core.profile.ProcessInput;
import loopdesk.core.profile.Scales;
import loopdesk.core.profile.Weighting;
import loopdesk.core.profile.Weights;
import loopdesk.core.tuning.Steps;

/** Carries the settings of one controller over to a new one, and notes what gets lost. */
final class Transfer {
  private static final Texts TEXT = Texts.of("convert");

  /** From the source's process variable to the target's. */
  final Scales.Linear value;

  /** The target's units of output in one of the source's. */
  final double output;

  private final Side from;
  private final Side to;
  private final Set<Variable> carried = new HashSet<>();
  private final List<String> notes = new ArrayList<>();

  Transfer(Side from, Side to) {
    this.from = from;
    this.to = to;
    Actions actions = from.actions();
    if (!Double.isFinite(
            actions.gain()
                + actions.td()
                + actions.lag()
                + from.scales().low()
                + from.scales().high()
                + setpoint())
        || !(from.cycle() >= 0.001)
        || !(actions.ti() > 0)) {
      throw new InputException(TEXT.get("unusable", from.whole().type()));
    }
    output = to.scales().perCent() / from.scales().perCent();
    Scales.Linear range = range();
    value =
        from.worksInCounts()
            ? new Scales.Linear(1 / Scales.COUNTS, 0)
            : to.worksInCounts()
                ? new Scales.Linear(
                    Scales.COUNTS / range.factor(),
                    -range.offset() * Scales.COUNTS / range.factor())
                : Scales.Linear.SAME;
  }

  private double setpoint() {
    return from.outer().isWholeLoop() ? from.whole().get(from.outer().setpoint()) : 0;
  }

  /** From per cent to the source's process variable: its analog input's, or one with room. */
  private Scales.Linear range() {
    double most =
        Math.max(Math.abs(setpoint()), Math.abs(from.whole().get(from.outer().processValue())));
    double high = most < 100 ? 100 : Steps.round(2 * Math.min(most, 1e30));
    return from.profile()
        .input()
        .analogInUse(from.own())
        .map(analog -> analog.read().apply(from.own()))
        .filter(scale -> Math.abs(scale.factor()) > 0)
        .orElse(
            setpoint() < 0
                ? new Scales.Linear(high / 50, -high)
                : new Scales.Linear(high / 100, 0));
  }

  void run() {
    namesakes();
    input();
    timing();
    limits();
    bounds();
    motor();
    algorithm();
    weights();
    operation();
  }

  private void put(Variable variable, double wanted) {
    to.own().set(variable, Signals.limit(wanted, variable.min(), variable.max()));
  }

  /** Relatives share many settings by name. What has a meaning of its own is overwritten later. */
  private void namesakes() {
    for (Variable variable : from.own().type().variables()) {
      to.own()
          .type()
          .find(variable.name())
          .filter(
              other ->
                  other.name().equals(variable.name())
                      && other.type() == variable.type()
                      && other.unit() == variable.unit())
          .filter(other -> variable.kind() == Kind.PARAMETER && other.kind() == Kind.PARAMETER)
          .ifPresent(
              other -> {
                put(other, from.own().get(variable));
                carried.add(variable);
              });
    }
  }

  private void input() {
    ProcessInput source = from.profile().input();
    boolean analog =
        source.analogInUse(from.own()).isPresent()
            || from.worksInCounts()
            || to.outer().input().direct().isEmpty();
    source
        .analog()
        .ifPresent(
            each -> {
              carried.add(each.selected());
              carried.addAll(each.scaling());
            });
    Scales.Linear range = from.worksInCounts() ? Scales.Linear.SAME : range();
    to.profile()
        .input()
        .analog()
        .ifPresent(
            target -> {
              put(target.selected(), analog ? 1 : 0);
              if (analog && !target.read().apply(to.own()).equals(range)) {
                target.write().apply(range).forEach(this::put);
              }
            });
    if (from.worksInCounts()) {
      notes.add(TEXT.get("fromCounts"));
    } else if (to.worksInCounts() || (analog && source.analogInUse(from.own()).isEmpty())) {
      notes.add(TEXT.get("toCounts", to.whole().type(), range.at(0), range.at(100)));
    }
  }

  private void timing() {
    to.pid().algorithm().timing(to.own(), from.cycle()).forEach(this::put);
    if (!to.whole().type().parts().isEmpty()) {
      Variable call = to.whole().type().role(Role.CYCLE).orElseThrow();
      to.whole()
          .set(call, Algorithm.time(call, to.whole().seconds(call) * from.cycle() / to.cycle()));
    }
    carried.addAll(from.pid().algorithm().timing(from.own(), from.cycle()).keySet());
    from.own().type().role(Role.CYCLE).ifPresent(carried::add);
    if (to.own().type().role(Role.CYCLE).isPresent()
        && Math.abs(to.cycle() / from.cycle() - 1) > 0.01) {
      notes.add(
          TEXT.get("cycle", Numbers.showSeconds(to.cycle()), Numbers.showSeconds(from.cycle())));
    }
  }

  /** Gives a value to the target's setting for a purpose, and switches that on if it matters. */
  private void carry(Purpose purpose, double wanted) {
    to.serving(purpose)
        .ifPresent(
            variable -> {
              put(variable, wanted);
              to.own()
                  .type()
                  .find(variable.enabledBy())
                  .ifPresent(on -> put(on, wanted != 0 ? 1 : 0));
              consume(purpose);
            });
  }

  private void consume(Purpose purpose) {
    from.serving(purpose)
        .ifPresent(
            variable -> {
              carried.add(variable);
              from.own().type().find(variable.enabledBy()).ifPresent(carried::add);
            });
  }

  private void limits() {
    Scales source = from.scales();
    carry(Purpose.OUTPUT_FACTOR, source.output().factor());
    carry(Purpose.OUTPUT_OFFSET, source.output().offset());
    double first = beforeScaling(source.low());
    double second = beforeScaling(source.high());
    carry(Purpose.LOW_LIMIT, Math.min(first, second));
    carry(Purpose.HIGH_LIMIT, Math.max(first, second));
    Stream.of(Purpose.OUTPUT_FACTOR, Purpose.OUTPUT_OFFSET, Purpose.LOW_LIMIT, Purpose.HIGH_LIMIT)
        .forEach(this::consume);
    double low = to.scales().low() / output;
    double high = to.scales().high() / output;
    if (Math.abs(low - source.low()) + Math.abs(high - source.high()) > 1e-4 * (high - low)) {
      notes.add(TEXT.get("limits", low, high, source.low(), source.high()));
    }
    carry(
        Purpose.DEAD_BAND,
        Math.abs(value.factor()) * from.pid().deadBand().applyAsDouble(from.own()));
  }

  /** The value of the target's algorithm that gives this recorded output of the source. */
  private double beforeScaling(double recorded) {
    Scales.Linear scale = to.scales().output();
    return (recorded * output - scale.offset()) / scale.factor();
  }

  /** A target that limits its setpoint must not cut off one that the source allowed. */
  private void bounds() {
    Scales.Linear range = from.worksInCounts() ? Scales.Linear.SAME : range();
    for (Purpose purpose :
        List.of(
            Purpose.SETPOINT_LOW, Purpose.SETPOINT_HIGH, Purpose.VALUE_LOW, Purpose.VALUE_HIGH)) {
      int side = purpose == Purpose.SETPOINT_HIGH || purpose == Purpose.VALUE_HIGH ? 1 : -1;
      double needed =
          side
              * Math.max(
                  side * value.at(setpoint()), Math.max(side * range.at(0), side * range.at(100)));
      Optional<Double> given =
          from.serving(purpose).map(from.own()::get).filter(limit -> Math.abs(limit) < 1e30);
      to.serving(purpose)
          .ifPresent(
              limit -> {
                carry(
                    purpose, given.orElse(side * Math.max(side * needed, side * limit.initial())));
                if (given.isEmpty() && Math.abs(limit.initial()) < 1e30) {
                  notes.add(TEXT.get("newLimit", limit, to.own().get(limit)));
                }
              });
    }
  }

  private void motor() {
    Optional<Actuator.MotorValve> source = from.profile().actuator().motor();
    Optional<Actuator.MotorValve> target = to.profile().actuator().motor();
    if (source.isPresent() != target.isPresent()) {
      notes.add(TEXT.get(source.isPresent() ? "fromMotor" : "toMotor", to.whole().type()));
    } else if (source.isPresent()) {
      time(source.get().travelTime(), target.orElseThrow().travelTime());
      IntStream.range(0, 2)
          .forEach(
              i -> time(source.get().shortest().get(i), target.orElseThrow().shortest().get(i)));
    }
  }

  private void time(Variable source, Variable target) {
    put(target, Algorithm.time(target, Math.max(from.own().seconds(source), from.cycle())));
    carried.add(source);
  }

  private void algorithm() {
    Actions wanted = from.actions().times(output / value.factor());
    Actions scaled = wanted.times(1 / to.scales().output().factor());
    Algorithm algorithm = to.pid().algorithm();
    algorithm.write(to.own(), scaled, 0).forEach(this::put);
    if (!Findings.invalidValues(to.own()).isEmpty()) {
      algorithm.write(to.own(), scaled, from.cycle()).forEach(this::put);
    }
    carried.addAll(from.pid().algorithm().terms().values());
    Actions got = to.actions();
    double half = from.cycle() / 2;
    if (wanted.hasDerivative() && !got.hasDerivative()) {
      notes.add(TEXT.get("noDerivative", to.whole().type()));
    } else if (wanted.hasDerivative()
        && Math.abs(Math.max(got.lag(), half) / Math.max(wanted.lag(), half) - 1) > 0.02) {
      notes.add(TEXT.get("lag", Numbers.showSeconds(got.lag()), Numbers.showSeconds(wanted.lag())));
    }
    if (wanted.proportional() != got.proportional()) {
      notes.add(TEXT.get("proportional", to.whole().type()));
    }
    if (!wanted.hasIntegral()) {
      notes.add(TEXT.get("noIntegral"));
    }
  }

  private void weights() {
    Weights wanted = from.weights();
    Weighting weighting = to.pid().weights();
    ToDoubleFunction<Weights> miss =
        got ->
            2 * Math.abs(got.proportional() - wanted.proportional())
                + Math.abs(got.derivative() - wanted.derivative());
    weighting.settings().stream()
        .min(
            Comparator.comparingDouble(
                setting -> miss.applyAsDouble(weighting.with(to.own(), setting))))
        .ifPresent(setting -> setting.forEach(this::put));
    carry(Purpose.P_WEIGHT, wanted.proportional());
    carry(Purpose.D_WEIGHT, wanted.derivative());
    from.pid().weights().settings().forEach(setting -> carried.addAll(setting.keySet()));
    Weights got = to.weights();
    if (Math.abs(got.proportional() - wanted.proportional()) > 1e-3) {
      notes.add(TEXT.get("weight", "P", got.proportional(), wanted.proportional()));
    }
    if (to.actions().hasDerivative() && Math.abs(got.derivative() - wanted.derivative()) > 1e-3) {
      notes.add(TEXT.get("weight", "D", got.derivative(), wanted.derivative()));
    }
  }

  private void operation() {
    if (!from.outer().isWholeLoop() || !to.outer().isWholeLoop()) {
      return;
    }
    Instance source = from.whole();
    Instance target = to.whole();
    target.set(to.outer().setpoint(), value.at(setpoint()));
    boolean manual = source.mode() != Mode.AUTOMATIC;
    if (manual != target.isManual()) {
      to.outer().operation().switchTo(target, manual).forEach(target::set);
    }
    double held =
        from.outer()
            .operation()
            .manualValue()
            .filter(any -> source.isManual())
            .map(each -> from.scales().output().at(source.get(each.variable())))
            .orElse(source.get(from.outer().output()));
    to.outer()
        .operation()
        .manualValue()
        .filter(any -> Double.isFinite(held))
        .ifPresent(each -> target.set(each.variable(), beforeScaling(held)));
  }

  /** The notes, every setting that was in use and has no counterpart, and what is wrong now. */
  List<String> losses() {
    Stream<String> left =
        from.whole().type().variables().stream()
            .filter(
                variable ->
                    variable.kind() == Kind.PARAMETER
                        && from.whole().applies(variable)
                        && from.whole().get(variable) != variable.initial())
            .filter(
                variable ->
                    !isCarried(variable) && from.outer().commands().loader(variable).isEmpty())
            .map(
                variable ->
                    TEXT.get(
                        "noCounterpart",
                        variable,
                        Literals.show(variable.type(), from.whole().get(variable)),
                        to.whole().type()));
    Set<String> bands =
        to.serving(Purpose.DEAD_BAND).stream().map(Variable::name).collect(Collectors.toSet());
    Stream<String> remarks =
        Findings.of(to.whole()).stream()
            .filter(
                finding ->
                    finding.severity() == Finding.Severity.ERROR
                        || bands.contains(finding.variable()))
            .map(Finding::message);
    Stream<String> caveats =
        Stream.of(from, to).flatMap(side -> side.pid().algorithm().caveat().stream());
    return Stream.of(notes.stream(), left, caveats, remarks)
        .flatMap(Function.identity())
        .distinct()
        .toList();
  }

  private boolean isCarried(Variable variable) {
    return carried.contains(variable)
        || from.whole().type().parts().stream()
            .anyMatch(
                part ->
                    part.type().equals(from.own().type())
                        && carried.stream().map(part::member).anyMatch(variable::equals));
  }
}
