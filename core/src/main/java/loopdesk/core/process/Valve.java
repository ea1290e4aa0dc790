package loopdesk.core.process;

import loopdesk.core.db.Declaration;
import loopdesk.core.db.Instance;
import loopdesk.core.db.Unit;
import loopdesk.core.db.Variable;

/** The mechanics between a drive and the flow: a stem that sticks, and play in the linkage. */
final class Valve {
  /** A process's variables for this. */
  record Variables(Variable backlash, Variable stiction) {
    static Variables declare(Declaration d) {
      return new Variables(
          d.real("BACKLASH", 0).unit(Unit.PERCENT).min(0).group("valve").in(),
          d.real("STICTION", 0).unit(Unit.PERCENT).min(0).group("valve").in());
    }
  }

  private final Instance db;
  private double stem;
  private double plug;

  Valve(Instance db) {
    this.db = db;
  }

  void settle(double position) {
    stem = position;
    plug = position;
  }

  /** The stem jumps to the drive once that has pulled far enough; the plug trails the stem. */
  double follow(Variables of, double drive) {
    if (!(Math.abs(drive - stem) <= db.real(of.stiction))) {
      stem = drive;
    }
    double play = db.real(of.backlash) / 2;
    if (!(plug <= stem + play)) {
      plug = stem + play;
    } else if (plug < stem - play) {
      plug = stem - play;
    }
    return plug;
  }
}
