require('./build/setup');
