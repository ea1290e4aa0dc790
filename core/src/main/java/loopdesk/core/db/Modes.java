package loopdesk.core.db;

import java.util.Map;

/**
 * Switching any controller between manual and automatic.
 *
 * @deprecated a front to the type's {@link Operation}
 */
@Deprecated
public final class Modes {
  private Modes() {}

  /** Whether the block has a manual mode. */
  public static boolean hasManual(BlockType type) {
    return type.operation().hasManual();
  }

  /** The values that switch the mode. Manual starts from the present output, so nothing jumps. */
  public static Map<Variable, Double> switchTo(Instance instance, boolean manual) {
    return instance.type().operation().switchTo(instance, manual);
  }
}
