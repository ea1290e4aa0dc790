package loopdesk.core.db;

import java.util.ArrayList;
import java.util.List;

/** The permitted values of a variable, for people. */
public final class Ranges {
  private Ranges() {}

  /** Such as "≥ CYCLE" or "0.1 … 10"; empty if any value of the type will do. */
  public static String describe(BlockType block, Variable variable) {
    S7Type type = variable.type();
    List<String> limits = new ArrayList<>();
    boolean low = variable.min() > (type == S7Type.TIME ? 0 : type.min());
    if (variable.max() < type.max()) {
      limits.add(
          (low || type == S7Type.TIME ? Literals.show(type, variable.min()) + " … " : "≤ ")
              + Literals.show(type, variable.max()));
    } else if (low) {
      limits.add("≥ " + Literals.show(type, variable.min()));
    }
    for (Bound bound : block.bounds()) {
      if (bound.variable().equals(variable)) {
        limits.add((bound.zeroAllowed() ? "0 / ≥ " : "≥ ") + bound.limit());
      } else if (bound.other().equals(variable) && type == S7Type.REAL && bound.factor() == 1) {
        limits.add("≤ " + bound.variable());
      }
    }
    return String.join(", ", limits);
  }
}
