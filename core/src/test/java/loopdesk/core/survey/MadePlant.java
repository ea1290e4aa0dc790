package loopdesk.core.survey;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import loopdesk.core.health.Examination;
import loopdesk.core.health.LoopData;
import loopdesk.core.health.MadeLoop;

/** Ten loops in a tree: each is upset by one upstream, and the first in the tree has a fault. */
record MadePlant(List<LoopData> loops, String root) {
  private static final int LOOPS = 10;
  private static final int SECONDS = 7200;

  /** The loops are shuffled, so that their order says nothing. */
  static MadePlant of(MadeLoop.Fault fault, long seed) {
    Random random = new Random(seed * 31 + 5);
    MadeLoop[] loops = new MadeLoop[LOOPS];
    int[] upstream = new int[LOOPS];
    double[] coupling = new double[LOOPS];
    for (int i = 0; i < LOOPS; i++) {
      loops[i] = new MadeLoop(i == 0 ? fault : MadeLoop.Fault.NONE, seed * LOOPS + i);
      upstream[i] = random.nextInt(Math.max(1, (i + 1) / 2));
      coupling[i] = (0.6 + 1.4 * random.nextDouble()) * (random.nextBoolean() ? 1 : -1);
    }
    double[][][] signals = new double[LOOPS][3][SECONDS];
    for (int t = -600; t < SECONDS; t++) {
      for (int i = 0; i < LOOPS; i++) {
        loops[i].advance(i == 0 ? 0 : coupling[i] * loops[upstream[i]].effect());
        if (t >= 0) {
          signals[i][0][t] = loops[i].setpoint;
          signals[i][1][t] = loops[i].value;
          signals[i][2][t] = loops[i].output;
        }
      }
    }
    List<LoopData> all = new ArrayList<>();
    for (int i = 0; i < LOOPS; i++) {
      all.add(
          LoopData.of("loop" + i, loops[i].kind(), 1, signals[i][0], signals[i][1], signals[i][2]));
    }
    Collections.shuffle(all, random);
    return new MadePlant(all, "loop0");
  }

  Survey survey() {
    return Survey.of(loops.stream().map(Examination::of).toList());
  }
}
