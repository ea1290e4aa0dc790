package loopdesk.core.survey;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import loopdesk.core.base.Internal;
import loopdesk.core.db.BlockType;
import loopdesk.core.db.Operation;
import loopdesk.core.plc.Plc;
import loopdesk.core.profile.ControllerProfile;
import loopdesk.core.trend.Tap;

/** What a survey records of a CPU's loops. */
@Internal
public final class SurveyTaps {
  private SurveyTaps() {}

  /** Whether a block is a controller with signals of its own to examine. */
  public static boolean suits(BlockType type) {
    return ControllerProfile.find(type).flatMap(ControllerProfile::pid).isPresent();
  }

  /**
   * Setpoint, process variable, output and mode of each loop. Their names differ, and none is
   * empty.
   */
  public static Tap of(Plc plc, List<Tap.Watched> loops) {
    List<Tap.Input> inputs = new ArrayList<>();
    for (Tap.Watched loop : loops) {
      ControllerProfile profile = ControllerProfile.of(loop.type());
      Stream.concat(
              Stream.of(profile.setpoint(), profile.processValue(), profile.output()),
              profile.operation().switches().stream().map(Operation.Switch::bit))
          .distinct()
          .forEach(
              variable -> inputs.add(loop.input(loop.name() + "." + variable.name(), variable)));
    }
    return new Tap(plc, inputs, loops);
  }
}
