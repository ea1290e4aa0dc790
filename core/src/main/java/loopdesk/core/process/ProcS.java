package loopdesk.core.process;

import loopdesk.core.block.Block;
import loopdesk.core.db.BlockType;
import loopdesk.core.db.Declaration;
import loopdesk.core.db.Instance;
import loopdesk.core.db.Kind;
import loopdesk.core.db.Unit;
import loopdesk.core.db.Variable;

/**
 * A process behind a motor valve that is driven up and down, with end stops and position feedback.
 */
public final class ProcS implements Block {
  private static final Declaration D = new Declaration("PROC_S", "processes");
  public static final Variable INV_UP = D.bool("INV_UP", false).kind(Kind.SIGNAL).in();
  public static final Variable INV_DOWN = D.bool("INV_DOWN", false).kind(Kind.SIGNAL).in();
  private static final LagChain.Variables PLANT = LagChain.Variables.declare(D);
  public static final Variable MTR_TM = D.time("MTR_TM", 30_000).min(1).group("valve").in();
  private static final Variable HIGH =
      D.real("LMNR_HLM", 100).unit(Unit.PERCENT).group("valve").in();
  private static final Variable LOW = D.real("LMNR_LLM", 0).unit(Unit.PERCENT).group("valve").in();
  private static final Valve.Variables VALVE = Valve.Variables.declare(D);
  private static final Sensor.Variables SENSOR = Sensor.Variables.declare(D);
  private static final Motor.Variables MOTOR = Motor.Variables.declare(D);
  public static final BlockType TYPE =
      D.atLeast(HIGH, 1, LOW).groups("dynamics", "disturbance", "sensor", "valve").build();

  private final Instance db;
  private final Motor motor;
  private final Valve valve;
  private final LagChain plant;
  private final Sensor sensor;

  ProcS(Instance db) {
    this.db = db;
    motor = new Motor(db, MOTOR);
    valve = new Valve(db);
    plant = new LagChain(db);
    sensor = new Sensor(db);
  }

  @Override
  public void start() {
    double position = motor.settle(db.bool(SENSOR.restart()), db.real(LOW), db.real(HIGH));
    valve.settle(position);
    sensor.settle(SENSOR, plant.settle(PLANT, position));
  }

  @Override
  public void call() {
    if (db.bool(SENSOR.restart())) {
      start();
      return;
    }
    int step = db.millis(SENSOR.cycle());
    double drive =
        motor.run(
            (db.bool(INV_UP) ? 1 : 0) - (db.bool(INV_DOWN) ? 1 : 0),
            step,
            db.millis(MTR_TM),
            db.real(LOW),
            db.real(HIGH));
    sensor.measure(SENSOR, plant.step(PLANT, valve.follow(VALVE, drive), step));
  }
}
