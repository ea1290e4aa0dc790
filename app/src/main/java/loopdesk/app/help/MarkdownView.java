package loopdesk.app.help;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import javafx.scene.control.Hyperlink;
import javafx.scene.control.Label;
import javafx.scene.layout.ColumnConstraints;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import javafx.scene.text.TextFlow;
import loopdesk.app.ui.Ui;
import org.commonmark.ext.gfm.tables.TableBlock;
import org.commonmark.ext.gfm.tables.TableCell;
import org.commonmark.node.BlockQuote;
import org.commonmark.node.Code;
import org.commonmark.node.Emphasis;
import org.commonmark.node.FencedCodeBlock;
import org.commonmark.node.Heading;
import org.commonmark.node.IndentedCodeBlock;
import org.commonmark.node.Link;
import org.commonmark.node.ListBlock;
import org.commonmark.node.Node;
import org.commonmark.node.OrderedList;
import org.commonmark.node.StrongEmphasis;

/**
 * Turns parsed Markdown into controls. Pictures are left out: the real window is beside the help.
 */
final class MarkdownView {
  private final Consumer<String> follow;

  /** {@code follow} gets the destination of a link that is clicked. */
  MarkdownView(Consumer<String> follow) {
    this.follow = follow;
  }

  VBox blocks(Stream<Node> blocks) {
    return new VBox(8, blocks.map(this::block).toArray(Region[]::new));
  }

  private Region block(Node node) {
    if (node instanceof Heading heading) {
      return Ui.paragraph(
          HelpPages.plain(heading).strip(), "heading-" + Math.min(3, heading.getLevel()));
    }
    if (node instanceof FencedCodeBlock || node instanceof IndentedCodeBlock) {
      Label code = Ui.paragraph(HelpPages.plain(node).stripTrailing(), "code-block");
      code.setMaxWidth(Double.MAX_VALUE);
      return code;
    }
    if (node instanceof ListBlock) {
      return list(node);
    }
    if (node instanceof BlockQuote) {
      return blocks(HelpPages.children(node));
    }
    return node instanceof TableBlock ? table(node) : flow(node);
  }

  private Region list(Node list) {
    VBox items = new VBox(4);
    HelpPages.children(list)
        .forEach(
            item -> {
              Label mark =
                  Ui.label(
                      list instanceof OrderedList ? (items.getChildren().size() + 1) + "." : "•",
                      "list-mark");
              VBox body = blocks(HelpPages.children(item));
              HBox.setHgrow(body, Priority.ALWAYS);
              items.getChildren().add(new HBox(mark, body));
            });
    return items;
  }

  /** A column's share of the width grows with its text, but less than in proportion. */
  private Region table(Node table) {
    GridPane grid = Ui.styled(new GridPane(), "help-table");
    List<List<Node>> rows =
        HelpPages.children(table)
            .flatMap(HelpPages::children)
            .map(row -> HelpPages.children(row).toList())
            .toList();
    double[] weights = new double[rows.get(0).size()];
    for (int r = 0; r < rows.size(); r++) {
      for (int c = 0; c < weights.length; c++) {
        Node cell = rows.get(r).get(c);
        grid.add(
            Ui.styled(
                flow(cell),
                cell instanceof TableCell head && head.isHeader() ? "help-head" : "help-cell"),
            c,
            r);
        weights[c] =
            Math.max(weights[c], Math.pow(6 + Math.min(120, HelpPages.plain(cell).length()), 0.75));
      }
    }
    for (double weight : weights) {
      ColumnConstraints column = new ColumnConstraints();
      column.setPercentWidth(100 * weight / DoubleStream.of(weights).sum());
      grid.getColumnConstraints().add(column);
    }
    return grid;
  }

  private TextFlow flow(Node parent) {
    TextFlow flow = new TextFlow();
    HelpPages.children(parent).forEach(child -> inline(child, flow, "plain"));
    return flow;
  }

  private void inline(Node node, TextFlow flow, String style) {
    if (node instanceof Link link
        && !link.getDestination().contains(":")
        && !link.getDestination().startsWith("..")) {
      Hyperlink hyperlink = new Hyperlink(HelpPages.plain(link));
      hyperlink.setMnemonicParsing(false);
      hyperlink.setOnAction(event -> follow.accept(link.getDestination()));
      flow.getChildren().add(hyperlink);
    } else if (node instanceof StrongEmphasis || node instanceof Emphasis) {
      HelpPages.children(node)
          .forEach(child -> inline(child, flow, node instanceof Emphasis ? "aside" : "strong"));
    } else if (!(node instanceof org.commonmark.node.Image)) {
      flow.getChildren()
          .add(
              Ui.styled(
                  new javafx.scene.text.Text(HelpPages.plain(node)),
                  node instanceof Code ? "code" : style));
    }
  }
}
