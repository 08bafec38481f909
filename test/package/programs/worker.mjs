import { digest } from './digest.mjs';

export default { test: () => console.log(digest()) };
