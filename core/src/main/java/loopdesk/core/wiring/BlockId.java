package loopdesk.core.wiring;

import java.util.Comparator;
import loopdesk.core.base.Internal;

/** A block of code, such as FB110. */
@Internal
public record BlockId(Type type, int number) implements Comparable<BlockId> {
  /** As STEP 7 abbreviates them. */
  public enum Type {
    OB,
    FB,
    FC,
    SFB,
    SFC
  }

  /** Whether it is part of the CPU's firmware. */
  public boolean isSystem() {
    return type == Type.SFB || type == Type.SFC;
  }

  boolean takesInstance() {
    return type == Type.FB || type == Type.SFB;
  }

  boolean runsAtStartUp() {
    return type == Type.OB && number >= 100 && number <= 102;
  }

  boolean runsAtIntervals() {
    return type == Type.OB && number >= 30 && number <= 38;
  }

  boolean isMainCycle() {
    return type == Type.OB && number == 1;
  }

  @Override
  public int compareTo(BlockId other) {
    return Comparator.comparing(BlockId::type)
        .thenComparingInt(BlockId::number)
        .compare(this, other);
  }

  @Override
  public String toString() {
    return type.name() + number;
  }
}
