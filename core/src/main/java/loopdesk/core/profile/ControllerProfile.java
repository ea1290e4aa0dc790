package loopdesk.core.profile;

import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import loopdesk.core.base.InputException;
import loopdesk.core.base.Internal;
import loopdesk.core.base.Texts;
import loopdesk.core.db.BlockType;
import loopdesk.core.db.Description;
import loopdesk.core.db.Instance;
import loopdesk.core.db.Operation;
import loopdesk.core.db.Role;
import loopdesk.core.db.Variable;

/**
 * All that Loopdesk knows about what a controller does. Nothing here has a default: a type says
 * each of these things, even if only that it has no such thing.
 *
 * @param output as it is recorded; for a motor valve, its position or else its opening pulse
 * @param pid empty for a block whose parameters are not the user's to set, such as a self-tuner
 * @param leavesManualSmoothly whether, as it is set up, the way into automatic makes no jump
 * @param interval the seconds between two runs of the algorithm
 * @param aim the output that an instance is heading for, after a call. Empty unless the block is
 *     simulated with all of its state in the instance, so that a copy foretells its next call
 */
@Internal
public record ControllerProfile(
    Variable setpoint,
    Variable processValue,
    Variable output,
    Operation operation,
    ProcessInput input,
    Actuator actuator,
    Optional<PidProfile> pid,
    Commands commands,
    OwnWrites ownWrites,
    Predicate<Instance> leavesManualSmoothly,
    ToDoubleFunction<Instance> interval,
    Optional<ToDoubleFunction<Instance>> aim)
    implements Description {

  /** Empty for a block that is no controller. */
  public static Optional<ControllerProfile> find(BlockType type) {
    return type.description() instanceof ControllerProfile profile
        ? Optional.of(profile)
        : Optional.empty();
  }

  /** Like {@link #find}, but refuses a block that is no controller. */
  public static ControllerProfile of(BlockType type) {
    return find(type)
        .orElseThrow(() -> new InputException(Texts.of("db").get("noController", type)));
  }

  /** Those of its PID. A block that has none of its own gives its output in per cent. */
  public Scales scales(Instance now) {
    return pid.map(own -> own.scales().apply(now))
        .orElseGet(() -> Scales.inPerCent(Scales.Linear.SAME, 0, 100, Scales.Linear.SAME));
  }

  /** False for an algorithm alone, which names its error for both setpoint and output. */
  public boolean isWholeLoop() {
    return !setpoint.equals(output);
  }

  @Override
  public Map<Role, Variable> roles() {
    Map<Role, Variable> roles = new EnumMap<>(Role.class);
    roles.putAll(operation.roles());
    roles.put(Role.PROCESS_VALUE, processValue);
    if (isWholeLoop()) {
      roles.put(Role.SETPOINT, setpoint);
      roles.put(Role.OUTPUT, output);
    }
    return roles;
  }
}
