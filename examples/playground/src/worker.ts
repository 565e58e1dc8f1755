import { analyse, type Texts } from './analyse';

addEventListener('message', ({ data }: MessageEvent<Texts>) => postMessage(analyse(data)));
