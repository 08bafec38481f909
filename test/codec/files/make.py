"""Writes the sample files in this folder with Pillow: python3 make.py"""
import math
from PIL import Image

picture = Image.new('RGBA', (37, 22))
for y in range(22):
    for x in range(37):
        picture.putpixel((x, y), (7 * x, 11 * y, int(128 + 100 * math.sin(x / 4 + y / 5)), min(255, 9 * (x + y))))
rgb = picture.convert('RGB')

rgb.save('baseline.jpg', quality=90)
rgb.save('restarts.jpg', quality=90, subsampling='4:2:2', restart_marker_blocks=2)
rgb.save('progressive.jpg', quality=90, progressive=True)
rgb.convert('L').save('grey.jpg', quality=90)
inks = rgb.convert('CMYK')
inks = Image.merge('CMYK', inks.split()[:3] + (picture.getchannel('A').point(lambda a: (255 - a) // 2),))
inks.save('cmyk.jpg', quality=90)
inks.save('cmyk-progressive.jpg', quality=90, progressive=True)
# The same samples, declared to be YCCK.
ycck = bytearray(open('cmyk.jpg', 'rb').read())
ycck[ycck.index(b'Adobe') + 11] = 2
open('ycck.jpg', 'wb').write(ycck)

rgb.save('lossy.webp', quality=90)
picture.save('alpha.webp', quality=90)
picture.save('lossless.webp', lossless=True)
inset = Image.new('RGBA', (50, 40))
inset.paste(picture, (6, 8))
inset.save('animated.webp', save_all=True, append_images=[inset.rotate(180)], quality=90)
inset.save('animated-lossless.webp', save_all=True, append_images=[inset.rotate(180)], lossless=True)

indexed = rgb.quantize(32)
indexed.save('plain.gif', interlace=False)
indexed.save('interlaced.gif', interlace=True, transparency=3)
indexed.save('animated.gif', save_all=True, append_images=[indexed.rotate(180)], loop=0, comment='two frames')

picture.save('rgba.png')
indexed.save('indexed.png', transparency=3)
