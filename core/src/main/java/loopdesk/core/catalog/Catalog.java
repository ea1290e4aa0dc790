package loopdesk.core.catalog;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import loopdesk.core.base.InputException;
import loopdesk.core.base.Numbers;
import loopdesk.core.base.Spelling;
import loopdesk.core.base.Texts;
import loopdesk.core.block.BlockDefinition;
import loopdesk.core.block.ControllerBlocks;
import loopdesk.core.compact.CompactBlocks;
import loopdesk.core.db.BlockType;
import loopdesk.core.fm.FmBlocks;
import loopdesk.core.generic.Generic;
import loopdesk.core.modular.ModularBlocks;
import loopdesk.core.process.Processes;
import loopdesk.core.selftuner.SelfTunerBlocks;
import loopdesk.core.standardpid.StandardPidBlocks;
import loopdesk.core.tcont.TcontBlocks;

/** Every block type that Loopdesk knows. */
public final class Catalog {
  private static final List<BlockDefinition> ALL =
      Stream.of(
              ControllerBlocks.ALL,
              SelfTunerBlocks.ALL,
              TcontBlocks.ALL,
              StandardPidBlocks.ALL,
              CompactBlocks.ALL,
              ModularBlocks.ALL,
              FmBlocks.ALL,
              Generic.ALL,
              Processes.ALL)
          .flatMap(List::stream)
          .toList();

  private Catalog() {}

  public static List<BlockDefinition> all() {
    return ALL;
  }

  public static List<BlockType> types(BlockDefinition.Family family) {
    return ALL.stream()
        .filter(block -> block.family() == family)
        .map(BlockDefinition::type)
        .toList();
  }

  public static BlockDefinition of(BlockType type) {
    return ALL.stream().filter(block -> block.type().equals(type)).findFirst().orElseThrow();
  }

  /** Finds a type by its name or its usual number, such as {@code FB41} or {@code SFB 41}. */
  public static Optional<BlockType> find(String name) {
    String wanted = name.replace(" ", "").toUpperCase(Locale.ROOT);
    return ALL.stream()
        .map(BlockDefinition::type)
        .filter(
            type ->
                type.name().equalsIgnoreCase(wanted)
                    || (type.number() > 0 && wanted.equals("FB" + type.number()))
                    || (type.hasSystemBlock() && wanted.equals("SFB" + type.number())))
        .findFirst();
  }

  /** Like {@link #find}, but refuses an unknown name and lists the usual ones. */
  public static BlockType type(String name) {
    return find(name)
        .orElseThrow(
            () ->
                new InputException(
                    Texts.of("db")
                            .get(
                                "unknownType",
                                Numbers.quote(name),
                                types(BlockDefinition.Family.PLC).stream()
                                    .map(BlockType::name)
                                    .collect(Collectors.joining(", ")))
                        + Spelling.suggestion(
                            name, ALL.stream().map(block -> block.type().name()).toList())));
  }
}
