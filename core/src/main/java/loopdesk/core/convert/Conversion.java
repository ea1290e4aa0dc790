package loopdesk.core.convert;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import loopdesk.core.base.InputException;
import loopdesk.core.base.Internal;
import loopdesk.core.base.Texts;
import loopdesk.core.block.BlockDefinition;
import loopdesk.core.catalog.Catalog;
import loopdesk.core.db.BlockType;
import loopdesk.core.loop.Loop;
import loopdesk.core.loop.SourceNames;
import loopdesk.core.plc.Location;
import loopdesk.core.profile.Scales;
import loopdesk.core.tuning.TunedBlock;

/**
 * A loop as another block.
 *
 * @param losses what does not carry over, or has to be checked, in the user's words
 * @param rewiring for each input and output, what takes its place at the call
 * @param value from the source's process variable to the result's
 * @param output the result's units of output in one of the source's
 */
@Internal
public record Conversion(
    Loop source,
    Loop result,
    List<String> losses,
    List<String> rewiring,
    Scales.Linear value,
    double output) {
  private static final Texts TEXT = Texts.of("convert");

  /** The types that a loop can become; none if it holds no PID. */
  public static List<BlockType> targets(BlockType source) {
    return !hasPid(source)
        ? List.of()
        : Catalog.types(BlockDefinition.Family.PLC).stream()
            .filter(type -> !type.equals(source) && hasPid(type) && type.partsApart().isEmpty())
            .toList();
  }

  private static boolean hasPid(BlockType type) {
    return TunedBlock.find(type.create()).isPresent();
  }

  /**
   * @throws InputException if either is no PID controller, or the source's values are unusable
   */
  public static Conversion of(Loop loop, BlockType target) {
    if (!hasPid(loop.type())) {
      throw new InputException(TEXT.get("noPid", loop.type()));
    }
    if (!targets(loop.type()).contains(target)) {
      throw new InputException(
          TEXT.get(
              "badTarget",
              loop.type(),
              target,
              targets(loop.type()).stream()
                  .map(BlockType::name)
                  .collect(Collectors.joining(", "))));
    }
    Side from = Side.of(loop.instance().copy());
    Side to = Side.of(target.create());
    Transfer transfer = new Transfer(from, to);
    transfer.run();
    boolean sameUnits = transfer.value.equals(Scales.Linear.SAME);
    // A DB of the same number would replace the running one, so the result has no CPU.
    Loop result =
        Loop.of(loop.name(), to.whole(), new Location(loop.location().db(), 0))
            // Nor may it take the number of a DB that holds other instances, or one that is not
            // known.
            .withNames(
                SourceNames.USUAL.withDb(
                    loop.isMultiInstance() ? loop.name() + "_" + target : loop.names().db()))
            .withUnit(sameUnits ? loop.unit() : "")
            .withProcess(sameUnits && transfer.output == 1 ? loop.process() : null);
    return new Conversion(
        loop, result, transfer.losses(), rewiring(from, to), transfer.value, transfer.output);
  }

  private static List<String> rewiring(Side from, Side to) {
    if (!from.outer().isWholeLoop() || !to.outer().isWholeLoop()) {
      return List.of(TEXT.get("inParts"));
    }
    List<String> before = from.terminals();
    List<String> after = to.terminals();
    return IntStream.range(0, before.size())
        .mapToObj(i -> before.get(i) + " → " + after.get(i))
        .toList();
  }
}
