package loopdesk.core.trend;

import loopdesk.core.base.Numbers;
import loopdesk.core.db.Role;
import loopdesk.core.db.S7Type;

/**
 * A signal in an archive, where its name is unique.
 *
 * @param type the S7 type's name; empty for an imported signal
 * @param address where it was read; empty for an imported signal
 * @param role the name of its {@link Role} in its loop, or empty
 */
public record Channel(String name, String unit, String type, String address, String role) {
  public static Channel imported(String name, String unit) {
    return new Channel(name, unit, "", "", "");
  }

  public boolean isBool() {
    return type.equals(S7Type.BOOL.name());
  }

  public boolean has(Role wanted) {
    return role.equals(wanted.name());
  }

  /** The shortest text that gives the recorded value. */
  String plain(double value) {
    if (type.equals(S7Type.REAL.name())) {
      return Numbers.exact((float) value);
    }
    return type.isEmpty() ? Numbers.exact(value) : Long.toString((long) value);
  }
}
