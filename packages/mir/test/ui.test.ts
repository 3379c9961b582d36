import { testPrograms } from '@whittle/testing';

testPrograms(`${__dirname}/ui`);
