package loopdesk.core.guided;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import loopdesk.core.db.BlockType;
import loopdesk.core.db.Instance;
import loopdesk.core.db.Kind;
import loopdesk.core.db.Operation;
import loopdesk.core.db.Role;
import loopdesk.core.db.S7Type;
import loopdesk.core.db.Variable;
import loopdesk.core.plc.CpuMode;
import loopdesk.core.plc.LoopPort;
import loopdesk.core.profile.ControllerProfile;
import loopdesk.core.selftuner.Tuner;
import loopdesk.core.simulation.SimulatedCpu;
import loopdesk.core.tuning.Pid;
import loopdesk.core.tuning.TunedBlock;
import loopdesk.core.write.Route;
import loopdesk.core.write.WritePlan;

/** Each kind of test and of plan, for whichever blocks it applies to. */
enum MishapJob {
  SETPOINT_STEP(TestKind.SETPOINT),
  THOROUGH_STEP(TestKind.SETPOINT, TestOrder.Extra.THOROUGH),
  OUTPUT_STEP(TestKind.OUTPUT),
  OUTPUT_STEP_FROM_MANUAL(TestKind.OUTPUT),
  VALVE_TEST(TestKind.VALVE),
  FIRST_ADAPTION(TestKind.FIRST_ADAPTION),
  FIRST_ADAPTION_FROM_MANUAL(TestKind.FIRST_ADAPTION),
  ON_LINE_ADAPTION(TestKind.ON_LINE_ADAPTION, TestOrder.Extra.TAKE_BACK),
  OWN_TUNER(TestKind.OWN_TUNER),
  OWN_TUNER_FROM_MANUAL(TestKind.OWN_TUNER, TestOrder.Extra.TAKE_BACK),
  PARAMETERS(null),
  INTO_MANUAL(null),
  THROUGH_MANUAL(null),
  OUT_OF_MANUAL(null);

  /** Null for a plan. */
  final TestKind kind;

  private final TestOrder.Extra extra;

  MishapJob(TestKind kind) {
    this(kind, null);
  }

  MishapJob(TestKind kind, TestOrder.Extra extra) {
    this.kind = kind;
    this.extra = extra;
  }

  /** Brings the loop into the state that the job starts from. False if it does not apply. */
  boolean prepare(SimulatedCpu cpu, LoopPort port) {
    Operation operation = port.type().operation();
    Optional<Variable> setpoint = port.type().role(Role.SETPOINT);
    if (this != PARAMETERS
        && (!operation.hasManual() || (this == THROUGH_MANUAL && setpoint.isEmpty()))) {
      return false;
    }
    if (name().endsWith("FROM_MANUAL") || this == OUT_OF_MANUAL) {
      operation.switchTo(port.read(), true).forEach(port::write);
    } else if (this == THROUGH_MANUAL) {
      port.write(setpoint.orElseThrow(), 60 * QuickLoops.scale(port.type()));
    }
    cpu.advance(Duration.ofMillis(500));
    Instance now = port.read();
    return kind == null
        ? this != THROUGH_MANUAL || plan(port).route() == Route.THROUGH_MANUAL
        : TestKind.of(now).contains(kind)
            && new Readiness(now, CpuMode.RUN, Set.of(), false).obstacles(kind).isEmpty();
  }

  TestOrder order(BlockType type) {
    double scale = QuickLoops.scale(type);
    return new TestOrder(
        kind,
        kind == TestKind.OWN_TUNER
            ? 50
            : kind.isTuners() ? 130 : (kind == TestKind.VALVE ? 1 : 8) * scale,
        kind == TestKind.OWN_TUNER ? 20 : 80,
        new Limits(-10 * scale, (kind.isTuners() ? 200 : 90) * scale, Duration.ofMinutes(20)),
        extra == null ? Set.of() : Set.of(extra));
  }

  WritePlan plan(LoopPort port) {
    Operation operation = port.type().operation();
    WritePlan plan =
        WritePlan.of(
            port,
            now -> {
              Map<Variable, Double> values = new LinkedHashMap<>();
              if (this == INTO_MANUAL || this == OUT_OF_MANUAL) {
                values.putAll(operation.switchTo(now, this == INTO_MANUAL));
                values.keySet().removeIf(variable -> !operation.isSwitch(variable));
              }
              if (this != INTO_MANUAL) {
                values.putAll(parameters(now));
              }
              return values;
            });
    return switch (this) {
      case INTO_MANUAL -> plan.intoManual();
      case THROUGH_MANUAL -> plan.bumpless().orElse(plan);
      default -> plan.putInForce();
    };
  }

  static Map<Variable, Double> parameters(Instance now) {
    if (ControllerProfile.find(now.type()).isEmpty()) {
      Variable first =
          now.type().variables().stream()
              .filter(each -> each.kind() == Kind.PARAMETER && each.type() == S7Type.REAL)
              .findFirst()
              .orElseThrow();
      return Map.of(first, 0.75 * now.get(first));
    }
    Map<Variable, Double> values = new LinkedHashMap<>();
    ControllerProfile.of(now.type())
        .commands()
        .loading()
        .filter(any -> Tuner.in(now.type()).isPresent())
        .ifPresentOrElse(
            loading ->
                now.type().variables().stream()
                    .filter(loading.staged()::contains)
                    .forEach(each -> values.put(each, 0.75 * now.get(each))),
            () -> values.putAll(TunedBlock.of(now).values(Pid.pi(1.5, 5))));
    return values;
  }
}
