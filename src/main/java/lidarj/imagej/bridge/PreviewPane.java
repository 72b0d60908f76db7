package lidarj.imagej.bridge;

import java.awt.Canvas;
import java.awt.Color;
import java.awt.Dimension;
import java.awt.EventQueue;
import java.awt.Graphics;
import java.awt.image.BufferedImage;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import lidarj.core.LidarException;

/** Shows in a dialog what the values in its fields would give. The work is off the event thread. */
final class PreviewPane extends Canvas {
  private static final long serialVersionUID = 1L;
  private static final Dimension SIZE = new Dimension(300, 380);
  private static final int MESSAGE_LENGTH = 38;

  /** Waits for a pause in the typing. */
  private static final long DELAY_MS = 60;

  /** One thread at most, so that a moving selection leaves no pile of stale work. */
  private static final Executor PAINTER =
      new ThreadPoolExecutor(0, 1, 1, TimeUnit.SECONDS, new LinkedBlockingQueue<>());

  private final AtomicLong newest = new AtomicLong();
  private transient Optional<BufferedImage> picture = Optional.empty();
  private String message = "Working on the preview...";

  PreviewPane() {
    setPreferredSize(SIZE);
    setBackground(Color.WHITE);
  }

  /** Shows the painter's picture, or its refusal, unless a newer request comes first. */
  void request(Function<Dimension, BufferedImage> painter) {
    long ticket = newest.incrementAndGet();
    CompletableFuture.delayedExecutor(DELAY_MS, TimeUnit.MILLISECONDS, PAINTER)
        .execute(
            () -> {
              if (ticket == newest.get()) {
                try {
                  publish(ticket, Optional.of(painter.apply(SIZE)), "");
                } catch (LidarException e) {
                  publish(ticket, Optional.empty(), e.getMessage());
                }
              }
            });
  }

  /** Shows why there is no picture. */
  void refuse(String reason) {
    publish(newest.incrementAndGet(), Optional.empty(), reason);
  }

  @Override
  public void paint(Graphics graphics) {
    picture.ifPresent(image -> graphics.drawImage(image, 0, 0, null));
    int line = 0;
    for (String text : CommandDialog.wrap(message, MESSAGE_LENGTH).lines().toList()) {
      graphics.drawString(
          text, 12, SIZE.height / 3 + line++ * graphics.getFontMetrics().getHeight());
    }
  }

  private void publish(long ticket, Optional<BufferedImage> newPicture, String newMessage) {
    EventQueue.invokeLater(
        () -> {
          if (ticket == newest.get()) {
            picture = newPicture;
            message = newMessage;
            repaint();
          }
        });
  }
}
