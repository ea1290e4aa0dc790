package loopdesk.app.ui;

import java.awt.image.BufferedImage;
import java.nio.file.Path;
import javafx.scene.image.Image;
import javafx.scene.image.PixelFormat;
import javax.imageio.ImageIO;
import loopdesk.core.base.UserFiles;

/** Saves what is on screen. */
public final class Pictures {
  private Pictures() {}

  /** Writes a PNG atomically. Blocks. */
  public static void write(Image image, Path file) {
    int width = (int) image.getWidth();
    int height = (int) image.getHeight();
    int[] pixels = new int[width * height];
    image
        .getPixelReader()
        .getPixels(0, 0, width, height, PixelFormat.getIntArgbInstance(), pixels, 0, width);
    BufferedImage png = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
    png.setRGB(0, 0, width, height, pixels, 0, width);
    UserFiles.write(file, out -> ImageIO.write(png, "png", out));
  }
}
