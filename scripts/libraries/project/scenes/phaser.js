import * as Phaser from 'phaser';
import { HEIGHT, tilesImage, WIDTH } from './shared.js';

export default async function draw() {
  const image = await tilesImage();
  return new Promise((resolve) => {
    function create() {
      this.textures.addImage('tiles', image);
      this.add.tileSprite(WIDTH / 2, HEIGHT - 40, WIDTH, 80, 'tiles');
      this.add.image(90, 100, 'tiles').setScale(3).setAngle(25);
      this.add.image(290, 70, 'tiles').setScale(2).setTint(0xff8844).enableFilters().filters.external.addBlur();
      this.add.star(200, 120, 5, 25, 60, 0xffdd33).setAlpha(0.8);
      this.add.graphics().lineStyle(6, 0x44ddff).strokeRoundedRect(260, 130, 100, 60, 16);
      const painted = this.textures.createCanvas('painted', 40, 20);
      painted.context.fillStyle = '#e33';
      painted.context.fillRect(0, 0, 30, 10);
      painted.refresh();
      this.add.image(40, 190, 'painted');
      this.game.events.once('postrender', () => resolve(this.game.canvas));
    }
    const options = {
      width: WIDTH,
      height: HEIGHT,
      backgroundColor: '#203050',
      audio: { noAudio: true },
      banner: false,
    };
    new Phaser.Game({ type: Phaser.WEBGL, ...options, scene: { create } });
  });
}
