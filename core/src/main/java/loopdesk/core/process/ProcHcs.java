package loopdesk.core.process;

import loopdesk.core.block.Block;
import loopdesk.core.db.BlockType;
import loopdesk.core.db.Declaration;
import loopdesk.core.db.Instance;
import loopdesk.core.db.Kind;
import loopdesk.core.db.Variable;

/** A furnace that is heated by pulses and cooled through a motor valve. */
final class ProcHcs implements Block {
  private static final Declaration D = new Declaration("PROC_HCS", "processes");
  private static final Variable POS_P =
      D.bool("POS_P", false).kind(Kind.SIGNAL).group("heating").in();
  private static final Variable UP = D.bool("UP", false).kind(Kind.SIGNAL).in();
  private static final Variable DOWN = D.bool("DOWN", false).kind(Kind.SIGNAL).in();
  private static final Thermal.Side HEATING = Thermal.Side.declare(D, "H", "heating", 3.5);
  private static final Thermal.Side COOLING = Thermal.Side.declare(D, "C", "cooling", 2);
  private static final Variable MTR_TM = D.time("MTR_TM", 30_000).min(1).group("valve").in();
  private static final Valve.Variables VALVE = Valve.Variables.declare(D);
  private static final Sensor.Variables SENSOR = Sensor.Variables.declare(D);
  private static final Motor.Variables MOTOR = Motor.Variables.declare(D);
  public static final BlockType TYPE =
      D.groups("heating", "cooling", "valve", "disturbance", "sensor").build();

  private final Instance db;
  private final Motor motor;
  private final Valve valve;
  private final Thermal furnace;
  private final Sensor sensor;

  ProcHcs(Instance db) {
    this.db = db;
    motor = new Motor(db, MOTOR);
    valve = new Valve(db);
    furnace = new Thermal(db, HEATING, COOLING);
    sensor = new Sensor(db);
  }

  @Override
  public void start() {
    double position = motor.settle(db.bool(SENSOR.restart()), 0, 100);
    valve.settle(position);
    sensor.settle(SENSOR, furnace.settle(position));
  }

  @Override
  public void call() {
    if (db.bool(SENSOR.restart())) {
      start();
      return;
    }
    int step = db.millis(SENSOR.cycle());
    double drive =
        motor.run((db.bool(UP) ? 1 : 0) - (db.bool(DOWN) ? 1 : 0), step, db.millis(MTR_TM), 0, 100);
    sensor.measure(SENSOR, furnace.step(db.bool(POS_P), valve.follow(VALVE, drive), step));
  }
}
