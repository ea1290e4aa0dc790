package loopdesk.core.tuning;

import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Stream;
import loopdesk.core.tuning.signal.Columns;

/**
 * Designs with the overshoot bounded to 10 % at Ms 1.4, beside the best that a simplex finds on the
 * independent simulator from five starts. The argument is the number of seeded processes (40).
 */
public final class OvershootBenchmark {
  private static final double BOUND = 0.1;

  private OvershootBenchmark() {}

  public static void main(String[] args) {
    int count = args.length > 0 ? Integer.parseInt(args[0]) : 40;
    Random random = new Random(1);
    double[][] figures = new double[4][count];
    for (int run = 0; run < count; run++) {
      boolean integrating = run % 5 == 4;
      double delay = random.nextDouble(2, 12);
      double lag =
          delay
              * Math.pow(10, integrating ? random.nextDouble(-1, 0.5) : random.nextDouble(-0.5, 2));
      double second =
          integrating || random.nextBoolean() ? 0 : Math.min(lag, delay * random.nextDouble(3));
      ProcessModel model =
          new ProcessModel(integrating ? 0.01 : 2, lag, second, delay, integrating);
      TrueProcess truth = DesignerTest.truth(model);
      Goal goal = Goal.pi(0.5).withDerivative(run % 3 > 0).withOvershoot(BOUND);
      Bargain bargain = Designer.bargain(model, goal);
      Pid pid = bargain.design().pid();
      List<Pid> starts =
          Stream.of(
                  pid,
                  bargain.unbound().pid(),
                  Rule.AMIGO.apply(model, goal),
                  Rule.SIMC.apply(model, goal),
                  Rule.LAMBDA.apply(model, goal))
              .toList();
      figures[0][run] =
          truth.loadIae(pid, 0.5) / BestPid.loadIae(truth, 0.5, goal.ms(), BOUND, starts);
      figures[1][run] = 100 * truth.overshoot(pid, 1, 1, 0.5);
      figures[2][run] = truth.ms(pid, 0.5);
      figures[3][run] = bargain.price();
    }
    System.out.println("| | Median | Worst |\n|---|---|---|");
    List<String> names =
        List.of(
            "Load IAE over the best found",
            "Overshoot, %",
            "Ms",
            "Load IAE over that without the bound");
    for (int i = 0; i < figures.length; i++) {
      System.out.printf(
          Locale.ROOT,
          "| %s | %.3f | %.3f |%n",
          names.get(i),
          Columns.median(figures[i]),
          Columns.quantile(figures[i], 1));
    }
  }
}
