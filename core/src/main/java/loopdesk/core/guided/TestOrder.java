package loopdesk.core.guided;

import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import loopdesk.core.base.InputException;
import loopdesk.core.base.Internal;
import loopdesk.core.base.Texts;
import loopdesk.core.db.BlockType;
import loopdesk.core.db.Instance;
import loopdesk.core.profile.ControllerProfile;
import loopdesk.core.selftuner.Tuner;
import loopdesk.core.tuning.Identification;
import loopdesk.core.tuning.Identifier;
import loopdesk.core.tuning.Recording;

/**
 * The test that a user has asked for.
 *
 * @param size the step; for a self-tuner, the setpoint to go to
 * @param testOutput the output of a first adaption, or the step of a block's own tuner
 */
@Internal
public record TestOrder(
    TestKind kind, double size, double testOutput, Limits limits, Set<Extra> extras) {
  /** What can be asked for on top. */
  public enum Extra {
    /** Two steps one way, and one back. */
    THOROUGH,
    /** A self-tuner's cooling test. */
    COOLING,
    /**
     * A self-tuner's new setpoint and parameters are taken back, also after a test that went well.
     */
    TAKE_BACK
  }

  /**
   * A modest test, for the user to correct.
   *
   * @param aim a setpoint for a self-tuner to go to, if one is known
   * @throws InputException if the loop's values are too odd to suggest anything
   */
  public static TestOrder suggested(
      Instance now, TestKind kind, Set<Extra> extras, OptionalDouble aim) {
    if (kind == TestKind.OWN_TUNER) {
      return OwnTunerTest.suggested(now, extras);
    }
    if (kind == TestKind.WATCHING) {
      // An operator takes longer than a program.
      Suggestion modest =
          Suggestion.of(now, now.isManual() ? Excitation.OUTPUT : Excitation.SETPOINT);
      return new TestOrder(
          kind, modest.step(), 0, Limits.of(modest.limits().time().multipliedBy(2)), Set.of());
    }
    if (!kind.isTuners()) {
      Suggestion suggestion =
          kind == TestKind.VALVE
              ? ValveTest.suggestion(now)
              : Suggestion.of(now, kind.excitation(), extras.contains(Extra.THOROUGH));
      return new TestOrder(kind, suggestion.step(), 0, suggestion.limits(), extras);
    }
    Tuner tuner = Tuner.in(now.type()).orElseThrow();
    double least = Math.ceil(TunerTest.leastSetpoint(now) + now.get(tuner.minStep));
    double setpoint = Math.max(least, Math.max(now.get(tuner.sp), aim.orElse(least)));
    return new TestOrder(
        kind, setpoint, now.get(tuner.testOutput), Suggestion.towards(now, setpoint), extras);
  }

  /** What such a test will do, in the user's words. */
  public static String course(BlockType type, TestKind kind, Set<Extra> extras) {
    boolean closesValve =
        kind == TestKind.FIRST_ADAPTION
            && ControllerProfile.of(type).actuator().motor().isPresent();
    return Stream.of(
            closesValve ? "closes" : "",
            kind.key(),
            extras.contains(Extra.THOROUGH)
                    && !kind.isTuners()
                    && kind != TestKind.WATCHING
                    && kind != TestKind.VALVE
                ? "thorough"
                : "",
            extras.contains(Extra.COOLING) ? "cooling" : "",
            extras.contains(Extra.TAKE_BACK) ? "takeBack" : "")
        .filter(key -> !key.isEmpty())
        .map(key -> Texts.of("wizard").get("plan." + key))
        .collect(Collectors.joining(" "));
  }

  /** What a lost link would leave, in the user's words. */
  public static String risk(BlockType type, TestKind kind) {
    Texts text = Texts.of("wizard");
    if (kind == TestKind.WATCHING) {
      return text.get("risk." + kind);
    }
    return text.get(
        "limits.risk", text.get(Tuner.in(type).isPresent() ? "risk.tuner" : "risk." + kind));
  }

  /**
   * @throws InputException if something speaks against it, or the loop cannot take it
   */
  public Experiment plan(Readiness readiness) {
    return plan(readiness, Identifier::identify);
  }

  Experiment plan(Readiness readiness, Function<Recording, Identification> identifier) {
    List<String> obstacles = readiness.obstacles(kind);
    if (!obstacles.isEmpty()) {
      throw new InputException(String.join(" ", obstacles));
    }
    if (kind == TestKind.OWN_TUNER) {
      return new OwnTunerTest(readiness.now(), this);
    }
    if (kind == TestKind.VALVE) {
      return new ValveTest(readiness.now(), size, limits, readiness.moving());
    }
    if (kind == TestKind.WATCHING) {
      return new WatchTest(readiness.now(), size, limits, readiness.wired(), identifier);
    }
    return kind.isTuners()
        ? new TunerTest(
            readiness.now(),
            new TunerTest.Plan(
                size, kind == TestKind.FIRST_ADAPTION, testOutput, extras.contains(Extra.COOLING)),
            limits,
            extras.contains(Extra.TAKE_BACK))
        : new StepTest(
            readiness.now(),
            kind.excitation(),
            size,
            limits,
            extras.contains(Extra.THOROUGH),
            readiness.moving(),
            identifier);
  }
}
