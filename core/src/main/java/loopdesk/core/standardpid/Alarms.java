package loopdesk.core.standardpid;

import java.util.stream.Stream;
import loopdesk.core.db.BlockType;
import loopdesk.core.db.Instance;
import loopdesk.core.db.Variable;

/** The limit signals on the process variable and on the error, each with its hysteresis. */
final class Alarms {
  private record Alarm(
      Variable watched, Variable limit, Variable hysteresis, Variable flag, int side) {}

  private final Instance db;
  private final Alarm[] alarms;

  Alarms(Instance db) {
    this.db = db;
    BlockType type = db.type();
    alarms =
        Stream.of(
                "PVH_ALM", "PVH_WRN", "PVL_WRN", "PVL_ALM", "ERP_ALM", "ERP_WRN", "ERN_WRN",
                "ERN_ALM")
            .map(
                name ->
                    new Alarm(
                        type.variable(name.substring(0, 2)),
                        type.variable(name),
                        type.variable(name.substring(0, 2) + "_HYS"),
                        type.variable("Q" + name),
                        name.matches("..[HP].*") ? 1 : -1))
            .toArray(Alarm[]::new);
  }

  void update() {
    for (Alarm alarm : alarms) {
      double beyond = alarm.side * (db.real(alarm.watched) - db.real(alarm.limit));
      db.setBool(alarm.flag, beyond >= (db.bool(alarm.flag) ? -db.real(alarm.hysteresis) : 0));
    }
  }
}
