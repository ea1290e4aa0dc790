package loopdesk.core.selftuner;

import java.util.List;
import java.util.stream.IntStream;
import loopdesk.core.db.Instance;
import loopdesk.core.db.Variable;
import loopdesk.core.tuning.Goal;
import loopdesk.core.tuning.Pid;
import org.jspecify.annotations.Nullable;

/** PI_CON and PID_CON, their saved copies, and the parameters that are passed to the controller. */
final class ParameterSets {
  private static final List<String> MEMBERS =
      List.of("PI_CON%s.GAIN", "PI_CON%s.TI", "PID_CON%s.GAIN", "PID_CON%s.TI", "PID_CON%s.TD");
  private static final int FIRST_OF_PID = 2;

  private final Instance db;
  private final List<Variable> current;
  private final List<Variable> old;
  private final Variable save;
  private final Variable undo;
  private final Variable load;

  ParameterSets(Instance db) {
    this.db = db;
    current = MEMBERS.stream().map(name -> db.type().variable(name.formatted(""))).toList();
    old = MEMBERS.stream().map(name -> db.type().variable(name.formatted("_OLD"))).toList();
    save = db.type().variable("SAVE_PAR");
    undo = db.type().variable("UNDO_PAR");
    load = db.type().variable("LOAD_PAR");
  }

  /**
   * Carries out SAVE_PAR and, in normal control, UNDO_PAR and LOAD_PAR. True if a set is to be
   * activated.
   */
  boolean obey(boolean automatic) {
    if (db.bool(save)) {
      db.setBool(save, false);
      savePi();
      savePid();
    }
    if (!automatic || !(db.bool(undo) || db.bool(load))) {
      return false;
    }
    if (db.bool(undo)) {
      restorePi();
      if (db.real(old.get(FIRST_OF_PID)) != 0) {
        copy(old, current, FIRST_OF_PID, MEMBERS.size());
      }
    }
    db.setBool(undo, false);
    db.setBool(load, false);
    return true;
  }

  void savePi() {
    copy(current, old, 0, FIRST_OF_PID);
  }

  void savePid() {
    copy(current, old, FIRST_OF_PID, MEMBERS.size());
  }

  void restorePi() {
    copy(old, current, 0, FIRST_OF_PID);
  }

  private void copy(List<Variable> from, List<Variable> to, int first, int end) {
    IntStream.range(first, end).forEach(i -> db.set(to.get(i), db.get(from.get(i))));
  }

  /** Gives an empty PI set its initial values. */
  void fillPi() {
    if (db.real(current.get(0)) == 0 && db.real(current.get(1)) == 0) {
      current.subList(0, FIRST_OF_PID).forEach(variable -> db.set(variable, variable.initial()));
    }
  }

  /** What a physical gain is multiplied by for the controller. */
  double normalisation() {
    return db.get("NORM_FAC") > 0 ? db.get("NORM_FAC") : 1;
  }

  Pid pi() {
    return Pid.pi(db.get(current.get(0)) / normalisation(), db.get(current.get(1)));
  }

  void setPi(Pid pi) {
    db.set(current.get(0), pi.gain() * normalisation());
    db.set(current.get(1), pi.ti());
  }

  /** Null empties the set, so that the PI set is used. */
  void setPid(@Nullable Pid pid) {
    db.set(current.get(2), pid == null ? 0 : pid.gain() * normalisation());
    db.set(current.get(3), pid == null ? 0 : pid.ti());
    db.set(current.get(4), pid == null ? 0 : pid.td());
  }

  /** Passes a set on to the outputs: the PID set if it is wanted and there is one. */
  void activate(boolean wantPid) {
    boolean pid = wantPid && db.real(current.get(FIRST_OF_PID)) != 0;
    double gain = db.get(current.get(pid ? 2 : 0));
    double cycle = db.get("CYCLE");
    double td = pid ? 1000 * db.get(current.get(4)) : 0;
    double ti = 1000 * db.get(current.get(pid ? 3 : 1));
    if (Double.isFinite(gain + ti + td)) {
      db.set("GAIN", gain);
      db.set("TI", Math.max(cycle, ti));
      db.set("TD", td < cycle ? 0 : td);
      db.set(
          "TM_LAG",
          td < cycle
              ? Math.max(cycle, 1000)
              : Math.max(Math.ceil(cycle / 2), td / Goal.USUAL_FILTER));
      db.set("QI_SEL", ti > 0 ? 1 : 0);
      db.set("QD_SEL", td < cycle ? 0 : 1);
    }
  }
}
