package loopdesk.core.guided;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import loopdesk.core.base.Internal;
import loopdesk.core.base.Texts;
import loopdesk.core.db.Finding;
import loopdesk.core.db.Instance;
import loopdesk.core.db.Kind;
import loopdesk.core.db.Literals;
import loopdesk.core.db.Mode;
import loopdesk.core.db.Plausibility;
import loopdesk.core.db.Variable;
import loopdesk.core.plc.CpuMode;
import loopdesk.core.profile.ControllerProfile;
import loopdesk.core.profile.OwnTuner;
import loopdesk.core.selftuner.Tuner;
import loopdesk.core.tuning.TunedBlock;

/**
 * What speaks against each kind of test on a loop.
 *
 * @param wired the settings that the program is known to supply
 * @param simulated whether the CPU is the built-in simulator
 */
@Internal
public record Readiness(Instance now, CpuMode cpu, Set<Variable> wired, boolean simulated) {
  private static final Texts TEXT = Texts.of("guided");

  /** What keeps this kind of test from starting, in the user's words. */
  public List<String> obstacles(TestKind kind) {
    List<String> all = new ArrayList<>();
    Plausibility.doubt(now).ifPresent(doubt -> all.add(TEXT.get("check.implausible", doubt)));
    if (cpu == CpuMode.STOP) {
      all.add(TEXT.get("check.stop"));
    }
    if (now.mode() == Mode.TUNING || now.mode() == Mode.OVERRIDDEN) {
      all.add(TEXT.get(now.mode() == Mode.TUNING ? "plan.busy" : "plan.overridden"));
    }
    // A tuner that is only ready would take a test's setpoint step for its start.
    if (now.mode() != Mode.TUNING
        && OwnTuner.of(now.type()).filter(own -> own.isRunning(now)).isPresent()) {
      all.add(TEXT.get("plan.busy"));
    }
    unsuited(kind).ifPresent(all::add);
    return all;
  }

  /** Why the loop, as it is built and set, cannot take this kind of test. */
  public Optional<String> unsuited(TestKind kind) {
    if (kind == TestKind.WATCHING) {
      return Optional.empty();
    }
    ControllerProfile profile = ControllerProfile.of(now.type());
    Variable setpoint = profile.setpoint();
    Optional<Variable> mode = wired.stream().filter(profile.operation()::isOperators).findFirst();
    Optional<String> readOnly = profile.commands().delivery().refusal();
    if (readOnly.isPresent()) {
      return readOnly;
    }
    if (!kind.movesOutput() && wired.contains(setpoint)) {
      return Optional.of(cannotSet(setpoint));
    }
    if (kind == TestKind.SETPOINT && Lookout.looksComputed(now)) {
      return Optional.of(
          TEXT.get("check.computed", setpoint, Literals.show(setpoint.type(), now.get(setpoint))));
    }
    if (mode.isPresent() && kind != TestKind.SETPOINT) {
      return Optional.of(cannotSet(mode.get()));
    }
    return switch (kind) {
      case SETPOINT -> Optional.of(TEXT.get("plan.manual")).filter(any -> now.isManual());
      case OUTPUT, VALVE ->
          Optional.of(TEXT.get("plan.motor"))
              .filter(any -> !simulated && Lever.needsMotorTiming(now));
      case WATCHING, FIRST_ADAPTION, OWN_TUNER -> Optional.empty();
      case ON_LINE_ADAPTION ->
          Optional.of(TEXT.get("plan.noModel")).filter(any -> !tuner().canAdapt(now));
    };
  }

  private String cannotSet(Variable variable) {
    return TEXT.get(
        now.type().hasAddresses() || simulated ? "check.wired" : "check.unbound", variable);
  }

  /**
   * Watching where setpoint or mode is wired, or nothing else can work; else the gentlest kind that
   * can.
   */
  public TestKind recommended() {
    ControllerProfile profile = ControllerProfile.of(now.type());
    List<TestKind> kinds = TestKind.of(now);
    boolean watchable = kinds.contains(TestKind.WATCHING);
    if (watchable && (isLed() || wired.stream().anyMatch(profile.operation()::isSwitch))) {
      return TestKind.WATCHING;
    }
    List<TestKind> gentlestFirst =
        Tuner.in(now.type()).isPresent()
            ? List.of(TestKind.ON_LINE_ADAPTION, TestKind.FIRST_ADAPTION)
            : List.of(TestKind.SETPOINT, TestKind.OUTPUT);
    return gentlestFirst.stream()
        .filter(kind -> kinds.contains(kind) && unsuited(kind).isEmpty())
        .findFirst()
        .orElse(watchable ? TestKind.WATCHING : kinds.get(0));
  }

  /**
   * What the user should know before this test: the loop's findings that bear on it, and its
   * wiring.
   */
  public List<Finding> remarks(TestKind kind, List<Finding> findings) {
    ControllerProfile profile = ControllerProfile.of(now.type());
    // A self-tuner's test starts from manual as well.
    Stream<Finding> found =
        findings.stream()
            .filter(
                finding ->
                    !kind.isTuners()
                        || now.type()
                            .find(finding.variable())
                            .filter(profile.operation()::isSwitch)
                            .isEmpty());
    Stream<Finding> led =
        Stream.of(Finding.warning(profile.setpoint(), TEXT.get("check.slave", profile.setpoint())))
            .filter(any -> kind.movesOutput() && isLed());
    Stream<Finding> parameters =
        now.type().variables().stream()
            .filter(variable -> variable.kind() == Kind.PARAMETER && wired.contains(variable))
            .filter(
                variable ->
                    TunedBlock.find(now)
                        .filter(block -> !block.parameters().containsKey(variable))
                        .isEmpty())
            .map(
                variable ->
                    Finding.warning(
                        variable,
                        TEXT.get(
                            now.type().hasAddresses() || simulated
                                ? "check.wiredParameter"
                                : "check.unboundParameter",
                            variable)));
    return Stream.of(led, Headroom.remark(now, kind).stream(), parameters, found)
        .flatMap(Function.identity())
        .toList();
  }

  private boolean isLed() {
    return wired.contains(ControllerProfile.of(now.type()).setpoint())
        || Lookout.looksComputed(now);
  }

  /** The settings whose changes a test should not take for an operator's. */
  Set<Variable> moving() {
    Set<Variable> all = new HashSet<>(wired);
    if (isLed()) {
      all.add(ControllerProfile.of(now.type()).setpoint());
    }
    return all;
  }

  /** Whether a self-tuner's cooling test can follow: the tuner has one, and the output can cool. */
  public boolean canCool() {
    return Tuner.in(now.type()).flatMap(tuner -> tuner.profile().coolingTest()).isPresent()
        && TunedBlock.find(now).filter(block -> block.outputLow() >= 0).isEmpty();
  }

  private Tuner tuner() {
    return Tuner.in(now.type()).orElseThrow();
  }
}
