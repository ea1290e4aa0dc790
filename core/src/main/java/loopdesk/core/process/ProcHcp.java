package loopdesk.core.process;

import loopdesk.core.block.Block;
import loopdesk.core.db.BlockType;
import loopdesk.core.db.Declaration;
import loopdesk.core.db.Instance;
import loopdesk.core.db.Kind;
import loopdesk.core.db.Variable;

/** A temperature zone that is heated and cooled by pulses, as on an extruder. */
public final class ProcHcp implements Block {
  private static final Declaration D = new Declaration("PROC_HCP", "processes");
  public static final Variable POS_P =
      D.bool("POS_P", false).kind(Kind.SIGNAL).group("heating").in();
  public static final Variable NEG_P =
      D.bool("NEG_P", false).kind(Kind.SIGNAL).group("cooling").in();
  private static final Thermal.Side HEATING = Thermal.Side.declare(D, "H", "heating", 3.5);
  private static final Thermal.Side COOLING = Thermal.Side.declare(D, "C", "cooling", 2);
  private static final Sensor.Variables SENSOR = Sensor.Variables.declare(D);
  public static final BlockType TYPE =
      D.groups("heating", "cooling", "disturbance", "sensor").build();

  private final Instance db;
  private final Thermal zone;
  private final Sensor sensor;

  ProcHcp(Instance db) {
    this.db = db;
    zone = new Thermal(db, HEATING, COOLING);
    sensor = new Sensor(db);
  }

  @Override
  public void start() {
    sensor.settle(SENSOR, zone.settle(0));
  }

  @Override
  public void call() {
    if (db.bool(SENSOR.restart())) {
      start();
    } else {
      sensor.measure(
          SENSOR, zone.step(db.bool(POS_P), db.bool(NEG_P) ? 100 : 0, db.millis(SENSOR.cycle())));
    }
  }
}
