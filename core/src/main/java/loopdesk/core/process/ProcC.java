package loopdesk.core.process;

import loopdesk.core.block.Block;
import loopdesk.core.db.BlockType;
import loopdesk.core.db.Declaration;
import loopdesk.core.db.Instance;
import loopdesk.core.db.Kind;
import loopdesk.core.db.Role;
import loopdesk.core.db.Unit;
import loopdesk.core.db.Variable;

/** A process with an analog input: valve mechanics, gain, three lags, integrator and sensor. */
public final class ProcC implements Block {
  private static final Declaration D = new Declaration("PROC_C", "processes");
  public static final Variable INV =
      D.real("INV", 0).unit(Unit.PERCENT).kind(Kind.SIGNAL).role(Role.OUTPUT).group("valve").in();
  private static final LagChain.Variables PLANT = LagChain.Variables.declare(D);
  private static final Valve.Variables VALVE = Valve.Variables.declare(D);
  private static final Sensor.Variables SENSOR = Sensor.Variables.declare(D);
  public static final BlockType TYPE =
      D.groups("dynamics", "disturbance", "sensor", "valve").build();

  private final Instance db;
  private final Valve valve;
  private final LagChain plant;
  private final Sensor sensor;

  ProcC(Instance db) {
    this.db = db;
    valve = new Valve(db);
    plant = new LagChain(db);
    sensor = new Sensor(db);
  }

  @Override
  public void start() {
    double position = db.bool(SENSOR.restart()) ? 0 : db.real(INV);
    valve.settle(position);
    sensor.settle(SENSOR, plant.settle(PLANT, position));
  }

  @Override
  public void call() {
    if (db.bool(SENSOR.restart())) {
      start();
    } else {
      sensor.measure(
          SENSOR, plant.step(PLANT, valve.follow(VALVE, db.real(INV)), db.millis(SENSOR.cycle())));
    }
  }
}
