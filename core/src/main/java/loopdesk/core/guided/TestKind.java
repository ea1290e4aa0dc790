package loopdesk.core.guided;

import java.util.List;
import java.util.stream.Stream;
import loopdesk.core.base.Internal;
import loopdesk.core.db.Instance;
import loopdesk.core.db.Role;
import loopdesk.core.profile.ControllerProfile;
import loopdesk.core.profile.OwnTuner;
import loopdesk.core.selftuner.Tuner;
import loopdesk.core.tuning.TunedBlock;

/** The tests that the wizard can run. */
@Internal
public enum TestKind {
  SETPOINT,
  OUTPUT,
  /** Small steps of the output, with reversals, which measure the valve. */
  VALVE,
  /** The operator makes the steps, and nothing is written. */
  WATCHING,
  /** A self-tuner's, from cold. */
  FIRST_ADAPTION,
  /** A self-tuner's, from an earlier result. */
  ON_LINE_ADAPTION,
  /** That of the tuner within a controller. */
  OWN_TUNER;

  /** Those that belong to a block; none if it cannot be tested. */
  public static List<TestKind> of(Instance instance) {
    return Stream.concat(
            Stream.concat(
                usual(instance).stream(),
                Stream.of(WATCHING).filter(any -> canBeWatched(instance))),
            OwnTuner.of(instance.type()).map(any -> OWN_TUNER).stream())
        .toList();
  }

  private static List<TestKind> usual(Instance instance) {
    return Tuner.in(instance.type()).isPresent()
        ? List.of(FIRST_ADAPTION, ON_LINE_ADAPTION)
        : StepTest.suits(instance) && instance.type().role(Role.SETPOINT).isPresent()
            ? (ValveTest.suits(instance)
                ? List.of(SETPOINT, OUTPUT, VALVE)
                : List.of(SETPOINT, OUTPUT))
            : List.of();
  }

  /** Its name in texts and ids. */
  public String key() {
    return switch (this) {
      case FIRST_ADAPTION -> "first";
      case ON_LINE_ADAPTION -> "onLine";
      default -> name();
    };
  }

  /** A self-tuner would overwrite the parameters that watching leads to. */
  private static boolean canBeWatched(Instance instance) {
    return Tuner.in(instance.type()).isEmpty()
        && instance.type().role(Role.SETPOINT).isPresent()
        && ControllerProfile.find(instance.type()).isPresent()
        && TunedBlock.find(instance).isPresent();
  }

  public boolean isTuners() {
    return this == FIRST_ADAPTION || this == ON_LINE_ADAPTION || this == OWN_TUNER;
  }

  /** Whether it takes the loop into manual, and moves the output. */
  public boolean movesOutput() {
    return this == OUTPUT || this == VALVE;
  }

  Excitation excitation() {
    return movesOutput() ? Excitation.OUTPUT : Excitation.SETPOINT;
  }
}
