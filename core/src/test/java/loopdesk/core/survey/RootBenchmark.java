package loopdesk.core.survey;

import java.util.List;
import loopdesk.core.health.MadeLoop;

/** How often the loop with the fault is ranked first, in simulated plants of ten coupled loops. */
public final class RootBenchmark {
  private RootBenchmark() {}

  /** The arguments are the plants for each fault, and the first seed. */
  public static void main(String[] args) {
    int count = args.length > 0 ? Integer.parseInt(args[0]) : 30;
    int first = args.length > 1 ? Integer.parseInt(args[1]) : 10_000;
    System.out.println(
        "| Root's fault | First | Another first | Nothing shared | Of those, the worst loop |\n|---|---|---|---|---|");
    for (MadeLoop.Fault fault : List.of(MadeLoop.Fault.STICTION, MadeLoop.Fault.TIGHT)) {
      int[] tally = new int[4];
      for (int seed = first; seed < first + count; seed++) {
        MadePlant plant = MadePlant.of(fault, seed);
        Survey survey = plant.survey();
        boolean none = survey.roots().isEmpty();
        tally[none ? 2 : survey.roots().get(0).equals(plant.root()) ? 0 : 1]++;
        tally[3] += none && survey.ranked().get(0).name().equals(plant.root()) ? 1 : 0;
      }
      System.out.printf(
          "| %s | %d | %d | %d | %d |%n", fault, tally[0], tally[1], tally[2], tally[3]);
    }
  }
}
