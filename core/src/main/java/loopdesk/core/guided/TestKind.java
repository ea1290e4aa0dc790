package loopdesk.core.guided;

import java.util.List;
import loopdesk.core.base.Internal;
import loopdesk.core.db.Instance;
import loopdesk.core.selftuner.Tuner;

/** The tests that the wizard can run. */
@Internal
public enum TestKind {
  SETPOINT,
  OUTPUT,
  /** A self-tuner's, from cold. */
  FIRST_ADAPTION,
  /** A self-tuner's, from an earlier result. */
  ON_LINE_ADAPTION;

  /** Those that belong to a block; none if it cannot be tested. */
  public static List<TestKind> of(Instance instance) {
    return Tuner.in(instance.type()).isPresent()
        ? List.of(FIRST_ADAPTION, ON_LINE_ADAPTION)
        : StepTest.suits(instance) ? List.of(SETPOINT, OUTPUT) : List.of();
  }

  public boolean isTuners() {
    return this == FIRST_ADAPTION || this == ON_LINE_ADAPTION;
  }

  Excitation excitation() {
    return this == OUTPUT ? Excitation.OUTPUT : Excitation.SETPOINT;
  }
}
