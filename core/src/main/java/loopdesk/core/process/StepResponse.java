package loopdesk.core.process;

import java.util.List;
import loopdesk.core.block.Block;
import loopdesk.core.db.Instance;

/**
 * How a process answers a step of 10 % from rest, for a preview.
 *
 * @param change of the measured value
 */
public record StepResponse(double[] seconds, double[] change) {
  public static final double STEP = 10;
  private static final int POINTS = 500;

  /** One response; for a process that heats and cools, one for each, in that order. */
  public static List<StepResponse> of(Instance process) {
    if (process.type().find("GAIN_H").isPresent()) {
      return List.of(run(process, "DISV_H"), run(process, "DISV_C"));
    }
    return List.of(run(process, process.type().equals(ProcS.TYPE) ? "MTR_TM" : "INV"));
  }

  private static StepResponse run(Instance process, String input) {
    Instance db = Processes.convert(process, process.type());
    double lags =
        db.type().variables().stream()
            .filter(variable -> variable.name().startsWith("TM_LAG"))
            .mapToDouble(db::get)
            .sum();
    boolean motor = input.equals("MTR_TM");
    double running = motor ? db.get(input) * STEP / 100 : 0;
    double span =
        Math.max(
            POINTS,
            (input.startsWith("DISV") ? 3 : 5) * lags
                + 1.5 * db.get("DEAD_TM")
                + 2 * running
                + db.type().find("TM_INT").map(db::get).orElse(0.0) / 2);
    int step = (int) Math.min(Integer.MAX_VALUE, Math.ceil(span / POINTS));
    db.set("CYCLE", step);
    int pulse = (int) Math.max(1, Math.round(running / step));
    if (motor) {
      db.set(input, 100 / STEP * pulse * step);
    }
    if (db.type().find("TM_INT").filter(integration -> db.get(integration) > 0).isPresent()) {
      db.set("DISV", 0);
    }
    Block block =
        Processes.ALL.stream()
            .filter(each -> each.type().equals(db.type()))
            .findFirst()
            .orElseThrow()
            .bind(db);
    block.start();
    double rest = db.get("OUTV");
    StepResponse response = new StepResponse(new double[POINTS + 1], new double[POINTS + 1]);
    if (!motor) {
      db.set(input, db.get(input) + STEP);
    }
    for (int i = 1; i <= POINTS; i++) {
      if (motor) {
        db.setBool(ProcS.INV_UP, i <= pulse);
      }
      block.call();
      response.seconds[i] = (double) i * step / 1000;
      response.change[i] = db.get("OUTV") - rest;
    }
    return response;
  }
}
