// One Spark runs all the jobs, since it takes longer to start than most take to run.
import './tables';
import './present';
import './formats';
import './reading';
import './clocks';
import './running';
import './own-words';
