package loopdesk.app.tuning;

import java.util.List;
import javafx.scene.control.ComboBox;
import loopdesk.app.session.LoopSession;
import loopdesk.app.session.Workspace;
import loopdesk.app.ui.Entries;
import loopdesk.app.ui.Ui;
import loopdesk.app.ui.ValueField;
import loopdesk.core.base.Texts;
import loopdesk.core.block.BlockDefinition;
import loopdesk.core.catalog.Catalog;
import loopdesk.core.db.BlockType;
import loopdesk.core.tuning.TunedBlock;
import org.jspecify.annotations.Nullable;

/** Chooses what to tune: an open loop, or a new block with its call interval. */
final class TargetChoice {
  private static final Texts TEXT = Texts.of("tune");

  private record Option(@Nullable LoopSession loop, BlockType type) {}

  final ComboBox<?> box;
  final ValueField cycle;

  private final ComboBox<Option> options =
      Ui.choice(
          "target",
          List.of(),
          option ->
              option.loop == null
                  ? TEXT.get("target.new", option.type)
                  : option.loop.loop().get().name() + "  ·  " + option.loop.detail().getValue());

  TargetChoice(Workspace workspace, @Nullable LoopSession first, Runnable changed) {
    box = options;
    cycle = ValueField.ofText(changed);
    cycle.setId("cycle");
    cycle.showValue("100ms");
    cycle.setPrefColumnCount(5);
    Runnable offer =
        () ->
            workspace.loops().stream()
                .filter(Target::suits)
                .map(loop -> new Option(loop, loop.type()))
                .filter(option -> !options.getItems().contains(option))
                .forEach(options.getItems()::add);
    Catalog.types(BlockDefinition.Family.PLC).stream()
        .filter(type -> type.parts().isEmpty() && TunedBlock.find(type.create()).isPresent())
        .forEach(type -> options.getItems().add(new Option(null, type)));
    offer.run();
    options.setOnShowing(event -> offer.run());
    options.setValue(
        first != null && Target.suits(first)
            ? new Option(first, first.type())
            : options.getItems().get(0));
    cycle.visibleProperty().bind(options.valueProperty().map(option -> option.loop == null));
    Ui.onChange(changed, options.valueProperty());
  }

  /** With the loop's present values. */
  Target target() {
    Option option = options.getValue();
    return option.loop != null
        ? Target.of(option.loop)
        : Target.fresh(option.type, Entries.of(cycle, Entries::duration));
  }
}
